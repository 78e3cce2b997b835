import { expect, test } from 'vitest';
import { ConchError } from './errors.ts';
import { loggable } from './loggable.ts';

test('an unexpected error keeps its kind and place, and loses its words', () => {
  const kept = loggable(ConchError.from(new SyntaxError('private\n    at private words')));
  expect(kept.cause.type).toBe('SyntaxError');
  expect(kept.cause.stack[0]).toContain('loggable.test.ts');
  expect(JSON.stringify(kept)).not.toContain('private');
});

test("Conch's own words are kept", () => {
  expect(loggable(new ConchError('timeout', 'It took too long.')).message).toBe(
    'It took too long.',
  );
});
