// The README and the manual, against a running demo.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { conchHome } from '@conch/assets';
import { inCheckout, startConch } from '@conch/testkit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { conchIn } from './command.ts';
import { call, post } from './helpers.ts';

const read = (path: string) => readFileSync(inCheckout(path), 'utf8');
const readme = read('README.md');
const pages = readdirSync(inCheckout('docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const blocksOf = (text: string, language: string) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

let conch;
beforeAll(async () => {
  conch = await startConch({ settings: { models: { mine: { task: 'classify' } } } });
});
afterAll(() => conch?.stop());

test("the README's requests give what it says", async () => {
  const lines = blocksOf(readme, 'sh').join('').replaceAll('\\\n', '').split('\n');
  const replies: string[] = [];
  for (const line of lines.filter((line) => line.startsWith('curl '))) {
    const here = line
      .replace('http://127.0.0.1:4603', conch.url)
      .replace('$HOME/.cache/conch', conchHome());
    replies.push((await promisify(execFile)('sh', ['-c', `${here} --fail`])).stdout);
  }
  const [detected, chat, embedded, ...untested] = replies;
  const roughly = (_, value) => (typeof value === 'number' ? expect.closeTo(value, 1.5) : value);
  expect(JSON.parse(detected)).toMatchObject(JSON.parse(blocksOf(readme, 'json')[0], roughly));
  expect(chat).toContain('Paris');
  expect(JSON.parse(embedded).data.map(({ embedding }) => embedding.length)).toEqual([384, 384]);
  expect(untested).toEqual([]);
});

test('docs/api.md lists the routes of /openapi.json, and no other', async () => {
  const { paths } = (await call(conch, '/openapi.json')).body;
  const served = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
  // In the page, brackets mark a part that may be left out.
  const listed = [...read('docs/api.md').matchAll(/^\| `([A-Z]+ \S+)` \|/gm)].flatMap(
    ([, route]) => [route.replace(/\[.*\]/, ''), route.replace(/[[\]]/g, '')],
  );
  expect([...new Set(listed)].sort()).toEqual(served.sort());
});

test('the README lists every page', () => {
  expect(pages.filter((page) => !readme.includes(`](${page}) |`))).toEqual([]);
});

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (path: string) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = ['README.md', ...pages].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(inCheckout(target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("every command's help has an example, which uses only its flags", async () => {
  const help = async (...words) => (await conchIn(conch.folder, ...words, '--help')).stdout;
  const commands = [...(await help()).matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(commands).toEqual(expect.arrayContaining(['serve', 'init', 'check', 'run', 'key']));
  for (const command of commands) {
    const [options, examples] = (await help(command)).split(/^Examples?:$/m);
    expect(examples, command).toContain(`conch ${command}`);
    for (const [flag] of examples.matchAll(/ --?[a-z][\w-]*/gi)) expect(options).toContain(flag);
  }
});

test('the schema of conch.yaml is served as it is committed', async () => {
  expect((await call(conch, '/conch.schema.json')).body).toEqual(
    JSON.parse(read('conch.schema.json')),
  );
});

test('a model whose server was never named says so', async () => {
  const { status, body } = await post(conch, '/v1/classify', 'photo');
  expect(status).toBe(503);
  expect(body.error.message).toMatch(/running its demo.*--backend.*--models/);
});

test.each(['batch', 'jobs'])('/v1/%s answers a typo with the models that exist', async (route) => {
  const headers = { 'content-type': 'application/jsonl' };
  const { body } = await post(conch, `/v1/${route}?model=typo`, '{"input": "a"}', { headers });
  expect(body.error.message).toContain('The models are: mine, faces, minilm, smollm2.');
});
