import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderOf } from '../test/files.ts';
import { findSource, nameOf, parseSource } from './source.ts';
import { chooseWeights } from './weights.ts';

test.for([
  ['acme/shell-v1.5', 'main'],
  ['acme/shell-v1.5@refs/pr/7', 'refs/pr/7'],
  ['https://huggingface.co/acme/shell-v1.5/?library=timm', 'main'],
  ['hf.co/acme/shell-v1.5/tree/v2', 'v2'],
  ['https://huggingface.co/acme/shell-v1.5/tree/refs%2Fpr%2F7/onnx', 'refs/pr/7'],
  ['https://huggingface.co/acme/shell-v1.5/blob/main/q4/a%20b.gguf', 'main', 'q4/a b.gguf'],
])('reads %s', ([text, revision, file]) => {
  const source = parseSource(text);
  expect(source).toEqual({ repository: 'acme/shell-v1.5', revision, file });
  expect(nameOf(source)).toBe('shell-v1.5');
});

test.for([
  '',
  'shell',
  './a/b',
  'a/b/c',
  'models/typo.onnx',
  'a/b@../c',
  'https://example.com/a/b',
])('takes %j for no source', (text) => expect(findSource(text)).toBeUndefined());

test('a path that exists wins, and is named by its telling part', () => {
  const folder = folderOf({ 'acme/shell/1/model.onnx': '', 'yolo.v8.onnx': '' });
  expect(parseSource('acme/shell', folder)).toEqual({ path: join(folder, 'acme/shell') });
  const names = ['acme/shell/', 'acme/shell/1/model.onnx', 'yolo.v8.onnx'];
  expect(names.map((text) => nameOf(parseSource(text, folder)))).toEqual([
    'shell',
    'shell',
    'yolo.v8',
  ]);
});

test.for([
  [['onnx/model_int8.onnx', 'onnx/model.onnx'], 'onnx/model.onnx'],
  [['best.onnx', '._best.onnx', 'best.pt'], 'best.onnx'],
  [['encoder.onnx', 'decoder.onnx'], undefined],
  [['m-F16.gguf', 'm-Q8_0.gguf', 'mmproj-Q4_K_M.gguf', 'm-Q4_K_M.gguf'], 'm-Q4_K_M.gguf'],
  [['m-00002-of-00002.gguf', 'm-00001-of-00002.gguf'], 'm-00001-of-00002.gguf'],
] as const)('of %j it serves %s', ([paths, chosen]) => expect(chooseWeights(paths)).toBe(chosen));
