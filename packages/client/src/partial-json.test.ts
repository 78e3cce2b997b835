import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { partialJson } from './partial-json.ts';

async function valuesOf(pieces: string[], unfinishedStrings?) {
  async function* arriving() {
    yield* pieces;
  }
  const values = [];
  for await (const value of partialJson(arriving(), { unfinishedStrings })) values.push(value);
  return values;
}

/** Whether `later` only adds to `earlier`. */
function grows(earlier, later, stringsGrow: boolean): boolean {
  if (typeof earlier === 'string' && stringsGrow)
    return later.startsWith(earlier) && earlier.isWellFormed();
  if (typeof earlier !== 'object' || earlier === null) return Object.is(earlier, later);
  return Object.keys(earlier).every(
    (key) => Object.hasOwn(later, key) && grows(earlier[key], later[key], stringsGrow),
  );
}

const pieces = ['{"ci', 'ty": "Pa', 'ris ", "n": 2', '1, "tags": [ ', '], "ok": tr', 'ue}'];

test('shows a string as it is written', async () => {
  expect(await valuesOf(pieces)).toEqual([
    {},
    { city: 'Pa' },
    { city: 'Paris ' },
    { city: 'Paris ', n: 21, tags: [] },
    { city: 'Paris ', n: 21, tags: [], ok: true },
  ]);
});

test('or only once it is whole', async () => {
  expect((await valuesOf(pieces, 'omit')).slice(0, 2)).toEqual([{}, { city: 'Paris ' }]);
});

test('keeps __proto__ an ordinary key', async () => {
  const [value] = await valuesOf(['{"__proto__": {"admin": true', '}}']);
  expect(Object.keys(value)).toEqual(['__proto__']);
  expect(value.admin).toBeUndefined();
});

test.each(['', 'Sure! {}', '{"a": 1', '{"a": "b', '{"a" 1}', '[1,]', '{} {}', '[1}', '"\\x"'])(
  'throws on %j',
  (text) => expect(valuesOf([...text])).rejects.toMatchObject({ code: 'invalid_json' }),
);

const awkward = fc.string({ unit: fc.constantFrom(...'"\\u d83{}[],:\n\u2028é😀') });
const anyValue = fc.oneof(
  fc.jsonValue({ stringUnit: 'grapheme', maxDepth: 3 }),
  fc.array(fc.dictionary(awkward, fc.oneof(awkward, fc.double({ noNaN: true })), { maxKeys: 3 })),
);
const escaped = (text: string) =>
  text.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
const anyText = fc
  .tuple(anyValue, fc.constantFrom(0, 1, '\t'), fc.boolean())
  .map(([value, indent, ascii]) => {
    const text = JSON.stringify(value, null, indent);
    return ascii ? escaped(text) : text;
  });

test.each(['include', 'omit'])('every prefix only adds to the one before: %s', async (mode) => {
  const property = fc.asyncProperty(anyText, async (text) => {
    const values = await valuesOf(text.split(''), mode);
    expect(JSON.stringify(values.at(-1))).toBe(JSON.stringify(JSON.parse(text)));
    const broken = values.findIndex(
      (value, index) => index > 0 && !grows(values[index - 1], value, mode === 'include'),
    );
    expect(broken).toBe(-1);
  });
  await fc.assert(property, { seed: 9, numRuns: 300 });
});
