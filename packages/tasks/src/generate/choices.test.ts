import { expect, test } from 'vitest';
import { Choices } from './choices.ts';

test('early deltas are kept, and one failure stops the other choices', async () => {
  const choices = new Choices();
  let [send, fail] = [];
  choices.add((take) => {
    send = take;
    return new Promise(() => {});
  });
  const all = choices.add(() => new Promise((_, reject) => (fail = reject)));
  send('early');
  const taken = [];
  const reading = all((delta) => taken.push(delta));
  send('late');
  fail(new Error('Out of memory'));
  await expect(reading).rejects.toThrow('Out of memory');
  expect(() => send('more')).toThrow('Out of memory');
  expect(taken).toEqual(['early', 'late']);
});
