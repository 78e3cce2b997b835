import { describeWith } from '@conch/testkit';
import { beforeAll, describe } from 'vitest';
import { reloading } from './processes/reloading.ts';
import { replacing } from './processes/replacing.ts';
import { openStage } from './processes/stage.ts';
import { stopping } from './processes/stopping.ts';

describeWith(['triton', 'shared-memory'], "Conch's processes", () => {
  beforeAll(openStage);
  describe('replacing', replacing);
  describe('reloading', reloading);
  describe('stopping', stopping);
});
