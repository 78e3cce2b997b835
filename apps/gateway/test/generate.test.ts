import { describeWith } from '@conch/testkit';
import { beforeAll, describe } from 'vitest';
import { backends } from './generate/backends.ts';
import { stockClients } from './generate/clients.ts';
import { endings } from './generate/endings.ts';
import { images } from './generate/images.ts';
import { options } from './generate/options.ts';
import { openStage } from './generate/stage.ts';
import { behindNginx, streaming } from './generate/streaming.ts';
import { thinking } from './generate/thinking.ts';
import { toolCalls } from './generate/tools.ts';
import { stockClients as responseClients } from './responses/clients.ts';
import { inRedis, inSupervisor } from './responses/stored.ts';
import { events, translation } from './responses/translation.ts';

describeWith(['triton'], 'generating text', () => {
  beforeAll(openStage);

  describe('stock clients', stockClients);
  describe('options', options);
  describe('backends', backends);
  describe('thinking', thinking);
  describe('tools', toolCalls);
  describe('images', images);
  describe('streaming', streaming);
  describeWith(['nginx'], 'behind nginx on its defaults', behindNginx);
  describe('responses', () => {
    describe('stock clients', responseClients);
    describe('translation', translation);
    describe('events', events);
    describe('stored in the supervisor', inSupervisor);
    describeWith(['valkey'], 'stored in Redis', inRedis);
  });
  // Last, since its last test kills Triton.
  describe('endings', endings);
});
