import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonMember } from './json-source.ts';

test("a member's text is found in any object, however it is spaced", async () => {
  const property = fc.property(fc.jsonValue(), fc.jsonValue(), fc.nat(2), (a, b, indent) => {
    const json = JSON.stringify({ 'a\\': a, wanted: b, z: { wanted: a } }, null, indent);
    expect(JSON.stringify(JSON.parse(jsonMember(json, 'wanted')))).toBe(JSON.stringify(b));
  });
  await fc.assert(property, { seed: 1 });
});

test('also after a string of millions of escapes', () => {
  expect(jsonMember(`{"a": "${'\\n'.repeat(2e7)}", "b": 1.0}`, 'b')).toBe('1.0');
});
