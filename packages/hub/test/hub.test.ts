import { existsSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Hub, startHub } from '@conch/testkit/hub';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { download, readRepository } from '../src/index.ts';

const weights = Buffer.from(Array.from({ length: 300_000 }, (_, index) => index % 251));
const files = { 'config.json': '{}', a: 'a', 'b c#d': 'b', empty: '', 'onnx/model.onnx': weights };
let hub: Hub;

beforeEach(async () => {
  hub = await startHub({
    'acme/shell': {
      files,
      info: { tags: ['base_model:acme/old', 'base_model:quantized:acme/old'] },
    },
    'acme/secret': { files, gated: true },
  });
  for (const [name, value] of Object.entries(hub.env)) vi.stubEnv(name, value);
});
afterEach(() => {
  hub.stop();
  vi.unstubAllEnvs();
});

const fetchAll = async (name = 'acme/shell', options = {}) =>
  download(await readRepository(name, 'main'), options);
const cached = (...path: string[]) => join(hub.env.HF_HOME, 'hub/models--acme--shell', ...path);
const weightsIn = (folder: string) => readFileSync(join(folder, 'onnx/model.onnx')).equals(weights);
const blobRequests = () => hub.requests.filter(({ host }) => host === 'files');
const partials = () => readdirSync(cached('blobs')).filter((name) => name.endsWith('.incomplete'));

/** Leaves the first 100,000 bytes of the weights in the cache. */
async function interrupt() {
  const stopping = new AbortController();
  const { send } = hub;
  hub.send = (response, bytes) => response.write(bytes.subarray(0, 100_000));
  const fetching = fetchAll('acme/shell', { signal: stopping.signal });
  await expect
    .poll(() => partials().map((name) => readFileSync(cached('blobs', name)).length))
    .toEqual([100_000]);
  stopping.abort(new Error('Stopped'));
  await expect(fetching).rejects.toThrow('Stopped');
  hub.send = send;
}

test("lists every page, and downloads once into the hub's own layout", async () => {
  const commit = hub.commitOf('acme/shell');
  expect(await readRepository('acme/shell', 'main')).toMatchObject({
    commit,
    baseModel: 'acme/old',
  });
  const onProgress = vi.fn();
  const [folder] = await Promise.all([fetchAll('acme/shell', { onProgress }), fetchAll()]);
  await fetchAll();

  expect(folder).toBe(cached('snapshots', commit));
  expect(readFileSync(cached('refs/main'), 'utf8')).toBe(commit);
  expect(readlinkSync(join(folder, 'onnx/model.onnx'))).toMatch(/^(\.\.\/){3}blobs\/[0-9a-f]{64}$/);
  expect([weightsIn(folder), readFileSync(join(folder, 'b c#d'), 'utf8')]).toEqual([true, 'b']);
  expect(blobRequests()).toHaveLength(1);
  expect(onProgress).toHaveBeenLastCalledWith(300_004, 300_004);
});

test('goes on from where a connection broke, as often as it brings more', async () => {
  hub.send = (response, bytes) =>
    response.write(bytes.subarray(0, 70_000), () => response.socket.end());
  expect(weightsIn(await fetchAll())).toBe(true);
  expect(blobRequests().length).toBeGreaterThan(4);
  expect(blobRequests().at(-1).range).toMatch(/^bytes=2\d{5}-$/);
});

test('resumes an interrupted run, whose file was never visible', async () => {
  await interrupt();
  expect(existsSync(cached('snapshots', hub.commitOf('acme/shell'), 'onnx/model.onnx'))).toBe(
    false,
  );
  expect(weightsIn(await fetchAll())).toBe(true);
  expect(blobRequests().map(({ range }) => range)).toEqual([undefined, 'bytes=100000-']);
});

test('starts over if what an earlier run left is damaged', async () => {
  await interrupt();
  writeFileSync(cached('blobs', partials()[0]), 'damaged');
  expect(weightsIn(await fetchAll())).toBe(true);
});

test('keeps nothing of a file with another hash', async () => {
  hub.send = (response, bytes) => response.end(Buffer.alloc(bytes.length));
  await expect(fetchAll()).rejects.toThrow(/onnx\/model.onnx of acme\/shell arrived with the hash/);
  expect(partials()).toEqual([]);
});

test('sends the token to the hub alone, from the variable or the file', async () => {
  writeFileSync(join(hub.env.HF_HOME, 'token'), 'hf_good\n');
  expect(weightsIn(await fetchAll('acme/secret'))).toBe(true);
  const sent = new Set(hub.requests.map(({ host, authorization }) => `${host} ${authorization}`));
  expect([...sent]).toEqual(['hub Bearer hf_good', 'files undefined']);
});

test.for([
  ['acme/secret', 'main', '', /acme\/secret is gated. Accept its terms at .* set HF_TOKEN/],
  ['acme/secret', 'main', 'hf_other', /is gated.* the account that your token belongs to/],
  ['acme/shelll', 'main', '', /has no model acme\/shelll. Did you mean acme\/shell\?/],
  ['acne/shell', 'main', '', /Did you mean acme\/shell\?/],
  ['nobody/whelk', 'main', '', /has no model nobody\/whelk. If it is private, set HF_TOKEN/],
  ['acme/shell', 'v9', '', /has no branch, tag or commit "v9"/],
  ['acme/shell', '../x', '', /is not a model's name and revision/],
] as const)('says what is wrong with %s@%s', async ([name, revision, token, message]) => {
  vi.stubEnv('HF_TOKEN', token);
  await expect(readRepository(name, revision).then(download)).rejects.toThrow(message);
});

test('passes over names that would lead out of the folder', async () => {
  const odd = ['../up', 'a/../../up', '/root', 'a\\..\\b', 'C:b', '.. /b'];
  hub.repositories['acme/shell'].files = Object.fromEntries(
    [...odd, 'ok'].map((path) => [path, 'x']),
  );
  expect((await readRepository('acme/shell', 'main')).files.map(({ path }) => path)).toEqual([
    'ok',
  ]);
});

test('offline, it takes what the cache has and asks nothing', async () => {
  const folder = await fetchAll();
  hub.requests.length = 0;
  vi.stubEnv('HF_HUB_OFFLINE', '1');
  expect(await fetchAll()).toBe(folder);
  await expect(fetchAll('acme/secret')).rejects.toThrow(
    /HF_HUB_OFFLINE is set.* lacks acme\/secret/,
  );
  expect(hub.requests).toEqual([]);
});

test('says when the hub cannot be reached, or the cache written', async () => {
  writeFileSync(join(hub.env.HF_HOME, 'hub'), '');
  await expect(fetchAll()).rejects.toThrow('Set HF_HOME to a writable folder');
  hub.stop();
  await expect(fetchAll()).rejects.toThrow(`${hub.url} cannot be reached`);
});
