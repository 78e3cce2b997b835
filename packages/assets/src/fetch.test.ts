// Real pip, pointed at a folder that holds a wheel made here.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { temporaryFolder } from '@conch/testkit';
import { zipSync } from 'fflate';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { fetchFile } from './fetch.ts';

const archive = zipSync({
  'shell/pearl.txt': Buffer.from('pearl'),
  'shell/grit.txt': Buffer.from('grit'),
  'shell-1.0.dist-info/METADATA': Buffer.from('Metadata-Version: 2.1\nName: shell\nVersion: 1.0\n'),
  'shell-1.0.dist-info/WHEEL': Buffer.from('Wheel-Version: 1.0\n'),
});
const wheel = {
  label: 'a pearl',
  name: 'shell',
  version: '1.0',
  platform: 'any',
  byteLength: archive.length,
  sha256: createHash('sha256').update(archive).digest('hex'),
  files: { pearl: { path: 'shell/pearl.txt' } },
};
const quiet = () => {};
let home: string;

beforeEach(() => {
  const links = temporaryFolder('wheels');
  writeFileSync(join(links, 'shell-1.0-py3-none-any.whl'), archive);
  home = temporaryFolder('home');
  vi.stubEnv('CONCH_HOME', home).stubEnv('PIP_NO_INDEX', '1').stubEnv('PIP_FIND_LINKS', links);
});
afterEach(() => void vi.unstubAllEnvs());

async function expectSetupError(fetching: Promise<string>, text: string): Promise<void> {
  const message = expect.stringContaining(text);
  await expect(fetching).rejects.toMatchObject({ name: 'SetupError', message });
}

test('unpacks only the named file, downloads once, and then needs no Python', async () => {
  const onProgress = vi.fn();
  const fetchPearl = () => fetchFile(wheel, 'pearl', onProgress);
  const [path] = await Promise.all([fetchPearl(), fetchPearl()]);
  expect(readFileSync(path, 'utf8')).toBe('pearl');
  expect(readdirSync(dirname(path))).toEqual(['pearl']);

  vi.stubEnv('PATH', home);
  expect(await fetchPearl()).toBe(path);
  expect(onProgress.mock.calls.map(([each]) => each.receivedBytes)).toEqual([0, archive.length]);
});

test('lets fetchers that know nothing of each other race', async () => {
  vi.resetModules();
  const rival = await import('./fetch.ts');
  const [path] = await Promise.all([
    fetchFile(wheel, 'pearl', quiet),
    rival.fetchFile(wheel, 'pearl', quiet),
  ]);
  expect(readFileSync(path, 'utf8')).toBe('pearl');
  expect(readdirSync(dirname(path))).toEqual(['pearl']);
});

test('keeps nothing of a wheel with another hash', async () => {
  const fetching = fetchFile({ ...wheel, sha256: 'abc' }, 'pearl', quiet);
  await expectSetupError(fetching, `has SHA-256 ${wheel.sha256}, not abc`);
  expect(readdirSync(home)).toEqual([]);
});

test("passes on pip's reason for failing", async () => {
  const fetching = fetchFile({ ...wheel, version: '2.0' }, 'pearl', quiet);
  await expectSetupError(fetching, 'No matching distribution found for shell==2.0');
});

test('says when Python is missing', async () => {
  vi.stubEnv('PATH', home);
  await expectSetupError(fetchFile(wheel, 'pearl', quiet), 'python3 is not on the PATH');
});

test('says when pip is missing', async () => {
  execFileSync('python3', ['-m', 'venv', '--without-pip', home]);
  vi.stubEnv('PATH', join(home, 'bin'));
  await expectSetupError(fetchFile(wheel, 'pearl', quiet), 'python3 has no pip');
});

test('says when the cache cannot be written', async () => {
  writeFileSync(join(home, 'assets'), '');
  await expectSetupError(fetchFile(wheel, 'pearl', quiet), 'Set CONCH_HOME to a writable folder');
});
