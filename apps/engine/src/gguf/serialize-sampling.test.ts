import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { serializeSampling } from './serialize-sampling.ts';

test('samples never overlap, and one that fails holds up no other', async () => {
  const events: string[] = [];
  const native = {
    async sampleToken(row: number) {
      events.push(`start ${row}`);
      await nextTurn();
      events.push(`end ${row}`);
      if (row === 1) throw new Error('No logits');
      return row * 10;
    },
  };
  serializeSampling({ _ctx: native } as never);
  const results = await Promise.allSettled([0, 1, 2].map((row) => native.sampleToken(row)));
  expect(events).toEqual(['start 0', 'end 0', 'start 1', 'end 1', 'start 2', 'end 2']);
  expect(results).toMatchObject([
    { value: 0 },
    { reason: { message: 'No logits' } },
    { value: 20 },
  ]);
});
