// `conch run`, against the demo.
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { samplePhoto } from '@conch/assets';
import { freePort, inCheckout, startConch, temporaryFolder } from '@conch/testkit';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { faultyProxy } from './faulty-proxy.ts';

let conch;
let photo: Buffer;
beforeAll(async () => {
  conch = await startConch();
  photo = readFileSync(await samplePhoto('astronaut.png'));
});
afterAll(() => conch?.stop());

/** A folder with these files, in which to run the command. */
function folderOf(files: Record<string, string | Buffer>) {
  const cwd = temporaryFolder('run');
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  return {
    cwd,
    list: () => readdirSync(cwd).sort(),
    read: (path: string) => readFileSync(join(cwd, path), 'utf8'),
    run(line: string, variables = {}) {
      const args = [inCheckout('apps/gateway/dist/cli.js'), 'run', ...line.split(' ')];
      const env = { CONCH_URL: conch.url, ...variables };
      const { promise, resolve } = Promise.withResolvers();
      const child = execFile(process.execPath, args, { cwd, env }, (error, stdout, stderr) =>
        resolve({ code: error?.code ?? 0, stdout, stderr }),
      );
      return Object.assign(promise, { child });
    },
  };
}

const linesOf = (text: string) => parse(text, { bom: true, columns: true });

test('a folder goes in order, without hidden files, loops or earlier results', async () => {
  const { cwd, run, read, list } = folderOf({
    'b.png': photo,
    'a/é "1".png': photo,
    '.hidden/c.png': photo,
    'Thumbs.db': 'x',
    'results.csv': 'earlier',
  });
  symlinkSync(cwd, join(cwd, 'a/up'));
  const before = list();
  expect(await run('faces . -O confidence=0.5 -o results.csv')).toEqual({
    code: 0,
    stdout: '',
    stderr: expect.stringMatching(/^2 items in .*\nThe results are in results.csv.\n$/),
  });
  expect(read('results.csv')).toMatch(/^\uFEFFindex,id,/);
  expect(linesOf(read('results.csv'))).toMatchObject([
    { id: 'a/é "1".png', class_name: 'face' },
    { id: 'b.png', class_name: 'face' },
  ]);
  expect(list()).toEqual(before);
});

test.each(['csv', 'json', 'jsonl'])('a failed item in .%s gives exit code 2', async (format) => {
  const { run, read } = folderOf({ 'good.png': photo, 'bad\x1b.png': 'no photo' });
  const { code, stderr } = await run(`faces . -o out.${format}`);
  expect(stderr).toMatch(/^2 items in .*, of which 1 failed:\n {2}bad\uFFFD.png: \w/);
  expect(code).toBe(2);
  const rowsOf = {
    csv: linesOf,
    json: JSON.parse,
    jsonl: (text) => text.trim().split('\n').map(JSON.parse),
  }[format];
  expect(rowsOf(read(`out.${format}`))[1].id).toBe('good.png');
});

test("a table's options are passed on, and rows go to standard output", async () => {
  const { run } = folderOf({ 't.csv': Buffer.from('city|note\n\xa3\xf3d\x9f|x\n', 'latin1') });
  const flags = '--column note --delimiter | --encoding windows-1250 -O dimensions=2 --format csv';
  const { code, stdout } = await run(`minilm t.csv ${flags}`);
  expect(linesOf(stdout)).toMatchObject([
    { city: 'Łódź', embedding: expect.stringMatching(/^\[[^,]+,[^,]+\]$/) },
  ]);
  expect(code).toBe(0);
});

test.each([
  ['csv', 'breaking'],
  ['jsonl', 'ending'],
] as const)('a .%s cut by %s leaves the earlier file as it was', async (format, by) => {
  const { url, requests } = await faultyProxy(conch.url, [
    undefined,
    { after: /a\.png.*\r?\n/, by },
  ]);
  const output = `out.${format}`;
  const { run, read, list } = folderOf({ 'a.png': photo, 'b.png': photo, [output]: 'earlier' });
  const { code, stderr } = await run(`faces . -o ${output} --url ${url}`, { CONCH_API_KEY: 'k' });
  const partial = list().find((name) => name.endsWith('.partial'));
  expect(stderr).toContain('cut short');
  expect(stderr).toContain(partial);
  expect([code, read(output)]).toEqual([1, 'earlier']);
  expect(read(partial)).toContain('a.png');
  expect(requests[1].headers.authorization).toBe('Bearer k');
  expect((await run(`faces . -o ${output}`)).stderr).toMatch(/^2 items in [^,]*\n/);
});

test('Ctrl-C leaves no file that looks whole', async () => {
  const { url, requests } = await faultyProxy(conch.url, [
    undefined,
    { after: /^/, by: 'stalling' },
  ]);
  const { run, list } = folderOf({ 'a.png': photo });
  const running = run(`faces a.png -o out.csv --url ${url}`);
  await expect.poll(() => requests, { timeout: 30_000 }).toHaveLength(2);
  running.child.kill('SIGINT');
  expect(await running).toMatchObject({ code: 130, stderr: 'Interrupted.\n' });
  expect(list()).toEqual(['a.png']);
});

test.each([
  ['faces gone -o out.csv', 'Cannot read gone: no such file or directory.'],
  ['faces empty', 'There are no files in empty.'],
  ['faces t.csv -o out.xlsx', 'does not end in .csv, .jsonl, .json or .parquet'],
  ['faces t.csv -o gone/out.csv', 'Cannot write gone/out.csv: no such file or directory.'],
  ['minilm t.csv -o ./t.csv', 't.csv is an input'],
  ['minilm t.csv -o out.csv', 'The flag for that is --column.'],
  ['faces t.csv -O confidnce=1', 'Did you mean "confidence"?'],
  ['face t.csv -o out.csv', 'faces'],
  ['faces t.csv -o out.csv --url NOBODY', 'Start it with "conch serve"'],
])('%s says what is wrong, and changes nothing', async (line, message) => {
  const { run, list, read } = folderOf({ 't.csv': 'a,b\n1,2\n', 'empty/.keep': '' });
  const { code, stderr } = await run(line.replace('NOBODY', `127.0.0.1:${await freePort()}`));
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('    at ');
  expect([code, list(), read('t.csv')]).toEqual([1, ['empty', 't.csv'], 'a,b\n1,2\n']);
});
