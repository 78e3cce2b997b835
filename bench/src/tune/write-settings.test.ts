import { lstat, readFile, stat, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { temporaryFolder } from '@conch/testkit';
import { expect, test } from 'vitest';
import { writeSettings } from './write-settings.ts';

const size = { processes: 2, workers: 12 };
const newPath = () => join(temporaryFolder('settings'), 'conch.yaml');

async function rewritten(content: string | Buffer): Promise<Buffer> {
  const path = newPath();
  await writeFile(path, content);
  await writeSettings(path, size);
  return readFile(path);
}

test.each([
  [
    '# top\nworkers:   4   # why\n\nprocesses: 1\n',
    '# top\nworkers:   12   # why\n\nprocesses: 2\n',
  ],
  ['a: [ 1,2 ]\r\n# end', 'a: [ 1,2 ]\r\n# end\r\nprocesses: 2\r\nworkers: 12\r\n'],
  ['a: 1\rworkers: 3\r', 'a: 1\rworkers: 12\rprocesses: 2\r'],
  ['workers: # later: 4\nprocesses:\n', 'workers: 12 # later: 4\nprocesses: 2\n'],
  ['# workers: 4\n', '# workers: 4\nprocesses: 2\nworkers: 12\n'],
  ['a:\n  workers: 1\n', 'a:\n  workers: 1\nprocesses: 2\nworkers: 12\n'],
  ['---\n  a: 1\n...\n', '---\n  a: 1\n  processes: 2\n  workers: 12\n...\n'],
  ['{"workers": 1}', '{"processes": 2, "workers": 12}'],
  ['{}', '{"workers": 12, "processes": 2}'],
])('edits %j in place', async (before, after) => {
  expect(String(await rewritten(before))).toBe(after);
});

test.each<[string, (text: string) => Buffer]>([
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE with a mark', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE without one', (text) => Buffer.from(text, 'utf16le').swap16()],
])('keeps %s', async (_, encode) => {
  expect(await rewritten(encode('workers: 1 # 貝 🐚\r\n'))).toEqual(
    encode('workers: 12 # 貝 🐚\r\nprocesses: 2\r\n'),
  );
});

test('creates a missing file, follows a link, and keeps the mode', async () => {
  const [fresh, target, link] = [newPath(), newPath(), newPath()];
  await writeFile(target, '', { mode: 0o600 });
  await symlink(target, link);
  for (const path of [fresh, link]) await writeSettings(path, size);
  for (const path of [fresh, target])
    expect(await readFile(path, 'utf8')).toBe('processes: 2\nworkers: 12\n');
  expect((await lstat(link)).isSymbolicLink()).toBe(true);
  expect((await stat(target)).mode & 0o777).toBe(0o600);
});

test('leaves the file alone if another key would change too', async () => {
  const [path, text] = [newPath(), 'workers: &n 4\nbackend_connections: *n\n'];
  await writeFile(path, text);
  await expect(writeSettings(path, size)).rejects.toThrow('by hand:\nprocesses: 2\nworkers: 12');
  expect(await readFile(path, 'utf8')).toBe(text);
});
