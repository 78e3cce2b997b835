// Workbooks, Parquet files and archives as their real writers save them, and Parquet results.
import { execFile } from 'node:child_process';
import { linkSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { ConchClient } from '@conch/client';
import {
  describeWith,
  detectorModel,
  echoModel,
  pythonEnv,
  startConch,
  startTriton,
  startValkey,
  temporaryFolder,
} from '@conch/testkit';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { conchIn } from './command.ts';
import { colourDetector, colourSeen, flatPhoto } from './helpers.ts';
import { encoder, parseLines } from './jobs/helpers.ts';

const folder = temporaryFolder('tables');
const file = (name) => readFileSync(join(folder, name));
const run = (command, ...args) =>
  promisify(execFile)(command, args, { cwd: folder, maxBuffer: 2 ** 26 });
const python = async (script, argument) =>
  run((await pythonEnv('tables')).python, join(import.meta.dirname, 'tables', script), argument);

const colours = { 'red.png': [200, 40, 40], 'blue.png': [40, 40, 200] };
const reviews = [
  ['1', 'Café <&> "5 €" 🙂', '2024-02-29', 1.1],
  ['2', 'two\nlines, [a] \\', '', -2],
  ['3', '007', '1999-12-31', ''],
];

let triton;
let valkey;
let conch;

const send = (query, body, path = '/v1/batch') =>
  fetch(`${conch.url}${path}?${query}`, { method: 'POST', body });
const rowsOf = async (query, body) =>
  parseLines(await (await send(`ordered=true&${query}`, body)).text()).slice(0, -1);

/** The lines of the CSV results, which repeat what was read. */
async function linesOf(query, body) {
  const reply = await send(`model=texts&ordered=true&format=csv&${query}`, body);
  const text = await reply.text();
  expect(reply.status, text).toBe(200);
  return parse(text);
}

async function readParquet(bytes) {
  writeFileSync(join(folder, 'read.parquet'), Buffer.from(bytes));
  return JSON.parse((await python('read_parquet.py', 'read.parquet')).stdout);
}

const parquetOf = async (query, body) =>
  readParquet(await (await send(`format=parquet&ordered=true&${query}`, body)).arrayBuffer());

describeWith(['triton', 'valkey'], 'tables and archives', () => {
  beforeAll(async () => {
    for (const [name, colour] of Object.entries(colours))
      writeFileSync(join(folder, name), await flatPhoto(colour));
    const numbers = [{ name: 'n', datatype: 'INT64', dims: [-1] }];
    [triton, valkey] = await Promise.all([
      startTriton({
        models: [
          { ...encoder('texts', 0), maxBatchSize: 64 },
          detectorModel('objects'),
          echoModel('echo', numbers),
        ],
      }),
      startValkey(),
      python('write_files.py', folder),
    ]);
    conch = await startConch({
      settings: {
        backends: [triton.address],
        redis: valkey.url,
        cache: false,
        workers: 1,
        jobs: { dir: temporaryFolder('jobs') },
        batch: { table_memory: '2MB', upload: '8MB' },
        // A text's vector is its first and last byte, the size of its call, and its length.
        models: { texts: { task: 'embed', normalize: false }, objects: colourDetector },
      },
    });
  });
  afterAll(async () => {
    await conch?.stop();
    await Promise.all([triton?.stop(), valkey?.kill()]);
  });

  test('a table reads the same however it was saved', async () => {
    const names = readdirSync(join(folder, 'same'));
    expect(names).toHaveLength(17);
    for (const name of names) {
      const [, ...lines] = await linesOf('', file(`same/${name}`));
      const cells = lines.map(([, id, text, day, score]) => [
        id,
        text,
        day,
        score && Number(score),
      ]);
      expect(cells, name).toEqual(reviews);
      const lengths = lines.map((line) => JSON.parse(line[5])[3]);
      expect(lengths, name).toEqual(reviews.map(([, text]) => Buffer.byteLength(text)));
    }
  });

  test.each(['pandas.json', 'pandas.jsonl.gz', 'polars.json'])('so does %s', async (name) => {
    const rows = await rowsOf('model=texts', file(name));
    expect(rows.map(({ id, result }) => [String(id), result.embedding[3]])).toEqual(
      reviews.map(([id, text]) => [id, Buffer.byteLength(text)]),
    );
  });

  test("a sheet's cells become text, but not its errors or uncalculated formulas", async () => {
    const [, ...lines] = await linesOf('sheet=q3 data&column=body', file('sheets.xlsx'));
    expect(lines.map((line) => [line[1], line.at(-1) || line[2]])).toEqual([
      ['00042', 'a\nb _x000D_'],
      ['', 'TRUE'],
      ['', expect.stringContaining('Row 4 has a formula that was never calculated')],
      ['', 'Row 5 has the error #N/A.'],
      ['', 'xy'],
      ['', '0.3'],
    ]);
  });

  test("Parquet's typed columns are repeated without rounding", async () => {
    const lines = await linesOf('column=review_body', file('typed.parquet'));
    expect(lines.map((line) => line.slice(1).toSpliced(-2, 1))).toEqual([
      ['id', 'price', 'ratio', 'at', 'embedding', 'error'],
      ['100000000000000000001', '-0.05', '0.1', '2024-01-02T03:04:05', '[32,32,1,7]', ''],
      ['7', '', '', '', '', 'Row 2 has nothing under "Review Body".'],
    ]);
  });

  test.each([
    ['hugging-face.parquet', [expect.stringContaining('only the path "far.png"')]],
    ['bytes.parquet', []],
    ['pax.tar', []],
    ['ustar.tar', []],
  ])('%s gives its photos', async (name, errors) => {
    const [red, blue, ...rest] = await rowsOf('model=objects', file(name));
    for (const [{ id, result }, expected] of [
      [red, 'red.png'],
      [blue, 'blue.png'],
    ]) {
      expect(id).toBe(expected);
      expect(colourSeen(result)).toEqual(colours[id].map((level) => expect.closeTo(level, -1)));
    }
    expect(rest.map(({ error }) => error.message)).toEqual(errors);
  });

  test('a Parquet file without photos, beside some, is one error row', async () => {
    await run('tar', '-cf', 'data-set.tar', 'many.parquet', 'red.png');
    expect(await rowsOf('model=objects', file('data-set.tar'))).toMatchObject([
      { id: 'many.parquet', error: { message: expect.stringContaining('no column of image') } },
      { id: 'red.png', result: { status: 'success' } },
    ]);
  });

  test("the system's tar keeps long names, and a link or an inner archive is an error row", async () => {
    const long = `${'é'.repeat(80)}.txt`;
    mkdirSync(join(folder, 'tree/empty'), { recursive: true });
    writeFileSync(join(folder, 'tree', long), 'hello');
    linkSync(join(folder, 'tree', long), join(folder, 'tree/link.txt'));
    await run(
      'tar',
      '-czf',
      'tree.tgz',
      'same/parquet.tar.gz',
      '-C',
      'tree',
      './empty',
      `./${long}`,
      'link.txt',
    );
    const rows = await rowsOf('model=texts', file('tree.tgz'));
    expect(
      rows.map(({ id, result, error }) => [id, error?.message ?? result.embedding[3]]),
    ).toEqual([
      ['same/parquet.tar.gz', 'A tar within a tar is not opened.'],
      [long, 5],
      ['link.txt', expect.stringContaining('This is a link to')],
    ]);
  });

  const withoutEndBlocks = (tar) =>
    tar.subarray(0, 512 * Math.ceil((tar.findLastIndex(Boolean) + 1) / 512));
  const cut = (name) => () => file(name).subarray(0, 700);
  test.each([
    ['large.parquet', '', 413, /row group 1 takes 2.9 MB .* 2 MB \(batch.table_memory\)/],
    ['large.xlsx', '', 413, /sheet "Sheet1" takes 2.9 MB .* 2 MB \(batch.table_memory\)/],
    ['repeated.parquet', '', 413, /once decompressed is over the limit of 8 MB/],
    ['repeated.xlsx', '', 413, /once unzipped is over the limit of 8 MB/],
    [
      () => gzipSync(JSON.stringify(['x'.repeat(2 ** 24)])),
      '',
      413,
      /once inflated is over the limit/,
    ],
    ['sheets.xlsx', '', 400, /sheet "Notes" has no column named input.*\?sheet=/],
    ['sheets.xlsx', 'sheet=Q4', 400, /Its sheets are \["Notes","Q3 data"\]/],
    ['typed.parquet', '', 400, /no column named input, text or prompt. Its columns are \["ID"/],
    ['typed.parquet', 'column=tags', 400, /"tags" does not hold text/],
    ['empty.parquet', '', 400, /holds no items/],
    [cut('many.parquet'), '', 400, /cut off before its footer/],
    [cut('sheets.xlsx'), '', 400, /The zip cannot be read/],
    [cut('ustar.tar'), '', 400, /The tar cannot be read/],
    [() => withoutEndBlocks(file('ustar.tar')), '', 400, /The tar cannot be read.* truncated/],
    [() => file('pandas.jsonl.gz').subarray(0, -4), '', 400, /The gzip file cannot be read/],
  ])('a job is refused with the cause: %#', async (body, query, status, message) => {
    const bytes = typeof body === 'string' ? file(body) : body();
    const reply = await send(`model=texts&${query}`, bytes, '/v1/jobs');
    expect([reply.status, (await reply.json()).error?.message]).toEqual([
      status,
      expect.stringMatching(message),
    ]);
  });

  test("a page that would exhaust the heap ends only its file's decoder", async () => {
    const body = file('same/pyarrow-none.parquet');
    // A run of two definition levels becomes one of 134 million.
    body.write('feffff7f01', body.indexOf('020000000401', 0, 'hex') + 4, 'hex');
    const serving = conch.servingPids();
    const reply = await send('model=texts', body);
    expect([reply.status, (await reply.json()).error.message]).toEqual([
      400,
      expect.stringContaining('The Parquet file may be damaged'),
    ]);
    expect(conch.servingPids()).toEqual(serving);
  });

  test('Parquet results have vectors of floats, though the first rows are errors', async () => {
    const body = '[null, {"id": 1, "text": "hi"}, {"id": "b", "text": "you"}]';
    const { types, rows, summary } = await parquetOf('model=texts&dimensions=2', body);
    expect(types).toEqual({
      index: 'int64',
      id: 'string',
      embedding: 'list<element: float>',
      error_code: 'string',
      error: 'string',
      truncated: 'bool',
    });
    expect(rows).toMatchObject([
      { index: 0, id: null, embedding: null, error_code: 'invalid_request' },
      { index: 1, id: '1', embedding: [104, 105], error: null },
      { index: 2, id: 'b', embedding: [121, 117], error: null },
    ]);
    expect(summary).toEqual({ done: true, total: 3, failed: 1 });
  });

  test('Parquet results hold what JSON Lines do', async () => {
    const expected = await rowsOf('model=objects', file('hugging-face.parquet'));
    const { rows, types } = await parquetOf('model=objects', file('hugging-face.parquet'));
    const onlyErrors = await parquetOf('model=objects', '[{"image": "aGk="}]');
    expect({ ...onlyErrors.types, label: 'string' }).toEqual(types);
    expect(types.detections).toMatch(/x1: double.*class: int64/);
    expect(rows).toMatchObject(
      expected.map(({ id, result, error }, at) => ({
        id,
        label: String(at),
        ...result,
        error: error?.message ?? null,
      })),
    );
    const input =
      '{"inputs":[{"name":"n","datatype":"INT64","shape":[1],"data":[9007199254740993]}]}';
    const raw = await parquetOf('model=echo', `[{"input":${input}}]`);
    expect(raw.rows[0].outputs[0].data).toEqual(['9007199254740993']);
  });

  test('a job takes Parquet and gives it, through the client', async () => {
    const { jobs } = new ConchClient({ url: conch.url });
    const { id } = await jobs.create([new File([file('many.parquet')], 'a')], { model: 'texts' });
    const pieces = await Array.fromAsync(await jobs.resultsFile(id, { format: 'parquet' }));
    const { rows, groups } = await readParquet(Buffer.concat(pieces));
    expect(groups).toBeGreaterThan(1);
    expect(rows.map(({ text, embedding }) => [Number.parseInt(text, 10), embedding[3]])).toEqual(
      Array.from({ length: 5000 }, (_, at) => [at, `${at}`.length + 301]),
    );
  });

  test('conch run reads a sheet and writes Parquet', async () => {
    const flags = [
      '--sheet',
      'Q3 data',
      '--column',
      'body',
      '-o',
      'out.parquet',
      '--url',
      conch.url,
    ];
    const { code, stderr } = await conchIn(folder, 'run', 'texts', 'sheets.xlsx', ...flags);
    expect(stderr).toMatch(/^6 items in .*, of which 2 failed:\n {2}item 2: Row 4 has a formula/);
    expect(code).toBe(2);
    expect((await readParquet(file('out.parquet'))).rows[4]).toMatchObject({ body: 'xy' });
  });
});
