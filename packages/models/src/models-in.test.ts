import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SetupError } from '@conch/core';
import { temporaryFolder } from '@conch/testkit';
import { expect, test } from 'vitest';
import { modelsIn } from './models-in.ts';

function folderWith(...files: string[]): string {
  const folder = temporaryFolder('models');
  for (const file of files) writeFileSync(join(folder, file), '');
  return folder;
}

test('names each ONNX and GGUF file after its stem, takes subfolders, and passes over the rest', () => {
  const folder = folderWith(
    'yolo.v8.onnx',
    'LOUD.ONNX',
    'chat.gguf',
    '._yolo.onnx',
    'yolo.onnx.data',
  );
  for (const name of ['resnet', 'chat', '.resnet.partial']) mkdirSync(join(folder, name));
  symlinkSync('LOUD.ONNX', join(folder, 'link.onnx'));
  expect(Object.fromEntries(modelsIn(folder).map(({ name, path }) => [name, path]))).toEqual({
    resnet: join(folder, 'resnet'),
    'yolo.v8': join(folder, 'yolo.v8.onnx'),
    LOUD: join(folder, 'LOUD.ONNX'),
    chat: join(folder, 'chat.gguf'),
    link: join(folder, 'link.onnx'),
  });
});

test.for([
  ['absent', 'does not exist'],
  ['notes.txt', 'is a file'],
] as const)('refuses %s, which %s', ([name, problem]) => {
  const path = join(folderWith('notes.txt'), name);
  expect(() => modelsIn(path)).toThrow(SetupError);
  expect(() => modelsIn(path)).toThrow(`${path} ${problem}`);
});
