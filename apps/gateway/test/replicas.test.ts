import { describeWith } from '@conch/testkit';
import { beforeAll, beforeEach, describe } from 'vitest';
import { balancing } from './replicas/balancing.ts';
import { discovery } from './replicas/discovery.ts';
import { failover } from './replicas/failover.ts';
import { revivePair, startPair } from './replicas/pair.ts';

describeWith(['triton', 'shared-memory'], 'two Tritons', () => {
  beforeAll(startPair);
  beforeEach(revivePair);
  describe('balancing', balancing);
  describeWith(['mount-namespaces'], 'behind one DNS name', discovery);
  describe('failover', failover);
});
