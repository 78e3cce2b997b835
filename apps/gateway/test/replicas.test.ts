import { describeWith } from '@conch/testkit';
import { beforeAll, describe } from 'vitest';
import { balancing } from './replicas/balancing.ts';
import { discovery } from './replicas/discovery.ts';
import { failover } from './replicas/failover.ts';
import { startPair } from './replicas/pair.ts';

describeWith(['triton', 'shared-memory'], 'two Tritons', () => {
  beforeAll(startPair);
  describe('balancing', balancing);
  describeWith(['mount-namespaces'], 'behind one DNS name', discovery);
  describe('failover', failover);
});
