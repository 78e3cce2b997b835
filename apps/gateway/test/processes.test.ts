import { describeWith } from '@conch/testkit';
import { beforeAll, describe } from 'vitest';
import { stage } from './generate/stage.ts';
import { reloading } from './processes/reloading.ts';
import { replacing } from './processes/replacing.ts';
import { openStage } from './processes/stage.ts';
import { stopping } from './processes/stopping.ts';
import { allowForCrashes } from './triton-crashes.ts';

describeWith(['triton', 'shared-memory'], "Conch's processes", () => {
  beforeAll(openStage);
  const cancelling = allowForCrashes(() => [stage.triton]);
  describe('replacing', cancelling, replacing);
  describe('reloading', cancelling, reloading);
  describe('stopping', cancelling, stopping);
});
