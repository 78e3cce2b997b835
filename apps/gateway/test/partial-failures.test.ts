import { describeWith } from '@conch/testkit';
import { afterEach, beforeAll, describe } from 'vitest';
import { badServers } from './partial-failures/bad-servers.ts';
import { hostedRedis } from './partial-failures/hosted-redis.ts';
import { jobs } from './partial-failures/jobs.ts';
import { remoteServers } from './partial-failures/remote-servers.ts';
import { clearFaults, servers, startServers } from './partial-failures/servers.ts';
import { tritonOptions } from './partial-failures/triton-options.ts';
import { allowForCrashes } from './triton-crashes.ts';

describeWith(['triton', 'valkey', 'shared-memory'], 'partial failures', () => {
  beforeAll(startServers);
  afterEach(clearFaults);
  const cancelling = allowForCrashes(() => servers);
  describe('a server that is ready but broken', cancelling, badServers);
  describe("Triton's gRPC options", tritonOptions);
  describe('a server on another machine', remoteServers);
  describe('a hosted Redis', hostedRedis);
  describe('a job', cancelling, jobs);
});
