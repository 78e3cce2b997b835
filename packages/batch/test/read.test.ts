import { execFileSync } from 'node:child_process';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { settingsSchema } from '../../core/src/settings/schema.ts';
import { Batches, packItem, rowFraming, unpackItems } from '../src/index.ts';

async function read(
  body,
  { input = 'text', headers = {}, options = {}, settings = {}, step = 65_536 } = {},
) {
  const bytes = Buffer.from(body);
  const chunks = Array.from({ length: Math.ceil(bytes.length / step) }, (_, at) =>
    bytes.subarray(at * step, (at + 1) * step),
  );
  // One chunk a turn, or the streams would join them again.
  async function* trickle() {
    for (const chunk of chunks) yield await new Promise((resolve) => setImmediate(resolve, chunk));
  }
  const batches = new Batches(settingsSchema('.').parse(settings));
  const { signal } = new AbortController();
  return Array.fromAsync(
    batches.read(Readable.from(trickle()), { headers, input, options, signal }),
  );
}

/** Each item's id, with its text, JSON, bytes or error message. */
const brief = (items) =>
  items.map(({ id, content }) => [id, content.error?.message ?? String(Object.values(content)[0])]);

function zip(files) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString('base64'),
  ]);
  return execFileSync('python3', [`${import.meta.dirname}/zip_files.py`], {
    input: JSON.stringify(entries),
  });
}

async function multipart(files) {
  const form = new FormData();
  for (const [name, content] of Object.entries(files))
    form.append('files', new Blob([content]), name);
  const encoded = new Response(form);
  return {
    headers: Object.fromEntries(encoded.headers),
    body: Buffer.from(await encoded.arrayBuffer()),
  };
}

describe('a CSV', () => {
  const clean = 'id,text,city\n1,"Café, “5 €”",Zürich\n2,"two\nlines; ""quoted""",Oslo\n';
  const split = (delimiter) =>
    `id|text|city\n1|Café, “5 €”|Zürich\n2|"two\nlines; ""quoted"""|Oslo\n`.replaceAll(
      '|',
      delimiter,
    );
  const expected = [
    ['1', 'Café, “5 €”'],
    ['2', 'two\nlines; "quoted"'],
  ];

  test.each([
    ['clean', clean],
    ['a byte-order mark', `\uFEFF${clean}`],
    ['UTF-16', iconv.encode(split('\t'), 'utf-16le', { addBOM: true })],
    ['UTF-16 without a mark', iconv.encode(clean, 'utf-16be')],
    ['Windows-1252', iconv.encode(split(';'), 'windows-1252')],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['no last line end', clean.trim()],
    ['blank rows', `\n${clean.replace('\n2', '\n,,\n\n2')},,\n`],
    ['a title', `Survey, 2024\n\n${clean}`],
    ["a title that is the column's name", `Text;;\n${split(';')}`],
    ["Excel's separator line", `sep=;\n${split(';')}`],
    ['other case and spaces', clean.replace('id,text', 'ID , Text ').replace('1,"', '1, "')],
  ])('with %s gives the same items, however it arrives', async (_, body) => {
    for (const step of [1, 65_536]) {
      const items = await read(body, { step });
      expect(brief(items)).toEqual(expected);
      expect(items[0].columns.at(-1)).toEqual(['city', 'Zürich']);
    }
  });

  test('of one column keeps its commas', async () => {
    const items = await read('Review Text\nGood, but dear; very\n', {
      options: { column: 'review_text' },
    });
    expect(brief(items)).toEqual([[null, 'Good, but dear; very']]);
  });

  test.each([
    ['kind,body\ntext,hello\n', 'column', /\["kind","body"\]/],
    [iconv.encode('text\n갖덫 옳던\n', 'cp949'), 'encoding', /does not look like Windows-1252/],
    ['text,prompt\na,b\n', 'column', /more than one/],
    ['a,text,b;text;c\n1,2,3\n', 'delimiter', /can be split at/],
    [iconv.encode('text\nПривет\n', 'windows-1251'), 'encoding', /\?encoding=/],
    ['text\nfine\n"never closed\nmore\n', undefined, /row 3 opens a quote/],
  ])('that is unclear is refused: %s', async (body, param, message) => {
    await expect(read(body)).rejects.toMatchObject({
      param,
      message: expect.stringMatching(message),
    });
  });

  test('is settled by its options', async () => {
    const options = { encoding: 'windows-1251', delimiter: ':', column: 'Отзыв' };
    const items = await read(iconv.encode('id:отзыв\n7:Привет\n', 'windows-1251'), { options });
    expect(brief(items)).toEqual([['7', 'Привет']]);
  });

  test('in UTF-8 with a stray byte is not taken for Windows-1252', async () => {
    const body = Buffer.concat([Buffer.from('text\nété'), Buffer.of(0xff), Buffer.from('\nà\n')]);
    expect(brief(await read(body))).toEqual([
      [null, expect.stringContaining('The file is UTF-8, but')],
      [null, 'à'],
    ]);
  });

  test('loses only its bad rows', async () => {
    const body = `id,text\n1,a,b\n2,\n3,${'x'.repeat(2000)}\n4,fine\n`;
    expect(brief(await read(body, { settings: { limits: { body: '1KB' } } }))).toEqual([
      ['1', expect.stringContaining('Row 2 has more cells')],
      ['2', 'Row 3 has nothing under "text".'],
      ['3', expect.stringContaining('2001 bytes is over the limit')],
      ['4', 'fine'],
    ]);
  });

  test('that Conch writes holds no formula, and reads back', async () => {
    const text = fc
      .string({ unit: fc.constantFrom(...'=+-@",;\n é1a') })
      .map((given) => `${given.trim()}x`);
    await fc.assert(
      fc.asyncProperty(text, async (value) => {
        const { opening, frame } = rowFraming('csv', 'embed');
        const row = {
          index: 0,
          id: 'a',
          columns: [['text', value]],
          result: '{"embedding":[-1,2]}',
        };
        const [{ content, columns }] = await read(opening + frame(row));
        expect(content.text).toBe(/^[=+@-]/.test(value) ? `'${value}` : value);
        expect(Object.fromEntries(columns).embedding).toBe('[-1,2]');
      }),
      { seed: 1 },
    );
  });
});

describe('JSON Lines', () => {
  test('may have a mark, CRLF and blank lines, and lose only bad lines', async () => {
    const lines = [
      '\uFEFF{"id":1,"input":"é"}',
      '',
      '{"input"',
      '[1]',
      '{"id":"k","body":"a"}',
      `{"input":"${'x'.repeat(2000)}"}`,
      '{"id":12345678901234567891,"image":"aGk="}',
    ];
    for (const step of [3, 65_536]) {
      expect(
        brief(await read(lines.join('\r\n'), { step, settings: { limits: { body: '1KB' } } })),
      ).toEqual([
        [1, 'é'],
        [null, expect.stringContaining('is not JSON')],
        [null, expect.stringContaining('must be a JSON object')],
        ['k', expect.stringContaining('Its keys are ["id","body"]')],
        [null, expect.stringContaining('over the limit')],
        ['12345678901234567891', 'hi'],
      ]);
    }
  });

  test.each([
    [{ text: 'a' }, undefined, 'a'],
    [{ Prompt: 'a', input: null }, undefined, 'a'],
    [{ text: 'b', body: 'a' }, 'body', 'a'],
    [{ input: 'a', text: 'b', body: 'c' }, 'body', 'a'],
    [{ image: 'aGk=', text: 'caption' }, undefined, 'hi'],
    [{ text: 'a', prompt: 'b' }, undefined, expect.stringContaining('more than one input')],
    [{ text: 'a' }, 'body', expect.stringContaining('nothing under "body"')],
    [{ text: 5 }, undefined, 'text: expected a text, but got 5.'],
  ])('find the input of %j, with column=%s', async (line, column, expected) => {
    const items = await read(JSON.stringify(line), { options: { column } });
    expect(brief(items)).toEqual([[null, expected]]);
  });

  test('are known behind a comment', async () => {
    expect(brief(await read('# export\n{"input":"a"}'))).toEqual([
      [null, expect.stringContaining('is not JSON')],
      [null, 'a'],
    ]);
  });

  test('hand on an infer request as it was written', async () => {
    await fc.assert(
      fc.asyncProperty(fc.jsonValue(), fc.jsonValue(), async (input, other) => {
        const line = JSON.stringify({ before: { input: other }, note: 'input', input, id: 1 });
        expect(brief(await read(line, { input: 'tensors' }))).toEqual([[1, JSON.stringify(input)]]);
      }),
      { seed: 1 },
    );
  });

  test('may come gzipped, within the limit once inflated', async () => {
    const body = gzipSync('{"input":"a"}\n'.repeat(1000));
    const headers = { 'content-encoding': 'gzip' };
    expect(await read(body, { headers })).toHaveLength(1000);
    await expect(read(body, { headers, settings: { batch: { upload: '1KB' } } })).rejects.toThrow(
      /once inflated/,
    );
  });
});

describe('a JSON array', () => {
  test('gives its strings and objects, wherever it is cut into chunks', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'[]{},"\\\n é') });
    const texts = fc.array(text, { minLength: 1, maxLength: 5 });
    const property = fc.asyncProperty(
      texts,
      fc.integer({ min: 1, max: 9 }),
      async (given, step) => {
        const elements = given.map((text, at) => (at % 2 ? { other: [{ text }], text } : text));
        const items = await read(JSON.stringify(elements, null, step - 1), { step });
        expect(items.map(({ content }) => content.text)).toEqual(given);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test('may be UTF-16, and loses only its bad elements', async () => {
    const json = `["é", 5, {"text": oops}, "${'x'.repeat(2000)}", {"id": 12345678901234567891, "text": "a"}]`;
    const body = iconv.encode(json, 'utf-16le', { addBOM: true });
    expect(brief(await read(body, { settings: { limits: { body: '1KB' } } }))).toEqual([
      [null, 'é'],
      [null, expect.stringContaining('must be a JSON object or a string')],
      [null, expect.stringContaining('is not JSON')],
      [null, expect.stringContaining('over the limit')],
      ['12345678901234567891', 'a'],
    ]);
  });
});

describe('a zip', () => {
  test('has folders and system files passed over, and its names are only labels', async () => {
    const files = {
      'trip/': '',
      'trip/é.jpg': 'one',
      '__MACOSX/trip/._é.jpg': 'x',
      'trip/.DS_Store': 'x',
      '../up.jpg': 'two',
      'in.zip': zip({ a: 'a' }),
    };
    expect(brief(await read(zip(files), { input: 'image' }))).toEqual([
      ['trip/é.jpg', 'one'],
      ['../up.jpg', 'two'],
      ['in.zip', 'A zip within a zip is not opened.'],
    ]);
  });

  test('loses only a damaged entry', async () => {
    const body = zip({ 'a.jpg': 'first photo', 'b.jpg': 'second' });
    body[38] ^= 1;
    expect(brief(await read(body, { input: 'image' }))).toEqual([
      ['a.jpg', expect.stringContaining('cannot be unzipped')],
      ['b.jpg', 'second'],
    ]);
  });

  test.each([
    [zip({ 'a.jpg': Buffer.alloc(500_000) }), /once unzipped is over the limit/],
    [zip({ 'a.jpg': 'photo' }).subarray(0, 50), /The zip cannot be read/],
    [zip({ '[Content_Types].xml': '<a/>' }), /Save it as "CSV UTF-8"/],
  ])('is refused for a reason: %#', async (body, message) => {
    await expect(read(body, { settings: { batch: { upload: '100KB' } } })).rejects.toThrow(message);
  });
});

describe('a form', () => {
  const files = {
    'a.csv': 'text\nfrom csv\n',
    export: '{"input":"from jsonl"}',
    'é.txt': 'whole\nfile',
    'c.zip': zip({ 'd.txt': 'from zip' }),
    'e.txt.gz': Buffer.concat([gzipSync('from '), gzipSync('gzip'), Buffer.alloc(40)]),
    'f.gz': gzipSync('text\nlost').fill(0xff, 10),
    'g.json': '["from array"]',
  };

  test.each([7, 65_536])('may hold tables, texts and zips, in chunks of %i', async (step) => {
    const { headers, body } = await multipart(files);
    expect(brief(await read(body, { headers, step }))).toEqual([
      [null, 'from csv'],
      [null, 'from jsonl'],
      ['é.txt', 'whole\nfile'],
      ['d.txt', 'from zip'],
      ['e.txt.gz', 'from gzip'],
      ['f.gz', expect.stringContaining('The gzip file cannot be read')],
      [null, 'from array'],
    ]);
  });

  test('gives back its files, whatever they hold and wherever it is cut into chunks', async () => {
    const piece = fc.constantFrom(
      'x',
      '\r',
      '\r\n',
      '\r\n-',
      '\r\n--',
      '\r\n--Bo',
      '--Bound',
      '\r\n\r\n',
    );
    const content = fc.array(piece).map((pieces) => `x${pieces.join('x')}`);
    const step = fc.integer({ min: 1, max: 90 });
    const property = fc.asyncProperty(
      fc.array(content, { minLength: 1, maxLength: 4 }),
      step,
      async (contents, step) => {
        const parts = contents.map(
          (text, at) =>
            `--Bound\r\nContent-Disposition: form-data; name="f"; filename="${at}"\r\n\r\n${text}\r\n`,
        );
        const headers = { 'content-type': 'multipart/form-data; boundary=Bound' };
        const items = await read(`${parts.join('')}--Bound--\r\n`, {
          headers,
          step,
          input: 'image',
        });
        expect(brief(items)).toEqual(contents.map((text, at) => [String(at), text]));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  const part = (disposition, content = 'photo', type = '') =>
    `--B\r\nContent-Disposition: form-data; ${disposition}\r\n${type && `Content-Type: ${type}\r\n`}\r\n${content}\r\n`;
  const headers = { 'content-type': 'multipart/form-data; boundary=B' };
  const readForm = (body, step) => read(body, { headers, step, input: 'image' });

  test.each([1, 2, 65_536])(
    'keeps the file after an empty one that has no line end of its own, in chunks of %i',
    async (step) => {
      const empty = (name) => part(`name=f; filename=${name}`, '').slice(0, -2);
      const body = `${empty('a')}${part('name=f; filename=b', '--b')}${empty('c')}--B--`;
      expect(brief(await readForm(body, step))).toEqual([
        ['a', ''],
        ['b', '--b'],
        ['c', ''],
      ]);
    },
  );

  test.each([
    ['name=files; filename=a.jpg', 'a.jpg'],
    ['name="f"; filename="été; name=x.jpg"', 'été; name=x.jpg'],
    ['name=f; filename="=?utf-8?B?w6k=?="; filename*=utf-8\'\'%C3%A9.jpg', 'é.jpg'],
    ["name=f; filename*=ISO-8859-1'en'%E9.jpg", 'é.jpg'],
    ['name="f"; filename="5\\" disk.jpg"', '5" disk.jpg'],
    ['name="f"; filename="C:\\photos\\a.jpg"', 'C:\\photos\\a.jpg'],
    ['name="f";\r\n FileName="a.jpg"', 'a.jpg'],
  ])('names a file after %j', async (disposition, name) => {
    expect(brief(await readForm(`${part(disposition)}--B--`))).toEqual([[name, 'photo']]);
  });

  test('passes over a preamble, an epilogue, blank inputs and system files', async () => {
    const blank =
      part('name="f"; filename=""', '', 'application/octet-stream') + part('name="note"', '');
    const files = part('name=f; filename=.DS_Store') + part('name=f; filename=a.jpg');
    expect(brief(await readForm(`hello\r\n${blank}${files}--B--\r\nbye`))).toEqual([
      ['a.jpg', 'photo'],
    ]);
  });

  test.each([
    [`${part('name="model"', 'faces')}--B--`, 'field "model" is not a file'],
    [`${part(`name=f; filename=${'a'.repeat(20_000)}`)}--B--`, 'the headers of part 1 take more'],
    ['--C\r\n\r\n--C--', 'its boundary is nowhere in it'],
    [`${part('name=f; filename=a.jpg')}--B`, 'cut off before its closing boundary'],
  ])('is refused for a reason: %#', async (body, cause) => {
    await expect(readForm(body)).rejects.toThrow(cause);
  });

  test('that is cut off is refused', async () => {
    const { headers, body } = await multipart({ 'a.jpg': 'x'.repeat(500) });
    await expect(read(body.subarray(0, 400), { headers, input: 'image' })).rejects.toThrow(
      /cut off before its closing boundary/,
    );
  });
});

test.each([
  ['', /holds no items/],
  [' [ ] ', /holds no items/],
  ['[{"input":"a"}, "b', /JSON array cannot be read: it is cut off/],
  ['["a"] ["b"]', /more text follows/],
  [gzipSync(gzipSync('text\na\n')), /gzipped twice/],
])('a body that cannot be read is refused: %#', async (body, message) => {
  await expect(read(body)).rejects.toThrow(message);
});

test('items are stored and read back', async () => {
  const items = [...(await read('id,text\n1,a\n2,\n')), ...(await read('{"image":"aGk="}'))];
  expect([...unpackItems(Buffer.concat(items.map(packItem)))]).toEqual(items);
});
