import { describeWith } from '@conch/testkit';
import { beforeAll, describe } from 'vitest';
import { balancing } from './replicas/balancing.ts';
import { discovery } from './replicas/discovery.ts';
import { failover } from './replicas/failover.ts';
import { pair, startPair } from './replicas/pair.ts';
import { allowForCrashes } from './triton-crashes.ts';

describeWith(['triton', 'shared-memory'], 'two Tritons', () => {
  beforeAll(startPair);
  const cancelling = allowForCrashes(() => pair);
  describe('balancing', balancing);
  describeWith(['mount-namespaces'], 'in a namespace', () => {
    describe('behind one DNS name', cancelling, discovery);
  });
  describe('failover', cancelling, failover);
});
