import { describeWith } from '@conch/testkit';
import { describe } from 'vitest';
import { clientTests } from './rerank/clients.ts';
import { dialectTests } from './rerank/dialects.ts';
import { manyItemsTests } from './rerank/many-items.ts';
import { useStage } from './rerank/stage.ts';
import { textClassTests } from './rerank/text-classes.ts';

describeWith(['triton', 'valkey'], 'rerank and text classes', () => {
  const stage = useStage();
  describe('dialects', () => dialectTests(stage));
  describe('stock clients', () => clientTests(stage));
  describe('text classes', () => textClassTests(stage));
  describe('batches, jobs and check', () => manyItemsTests(stage));
});
