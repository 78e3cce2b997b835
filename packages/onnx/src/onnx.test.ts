import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BinaryWriter } from '@bufbuild/protobuf/wire';
import { describeWith, sharedData, temporaryFolder } from '@conch/testkit';
import { expect, test } from 'vitest';
import { ModelProto, readOnnxOutline } from './index.ts';

function fileOf(bytes) {
  const path = join(temporaryFolder('onnx'), 'model.onnx');
  writeFileSync(path, bytes);
  return path;
}

const modelWith = (rawData) => {
  const weight = { name: 'w', dims: [4], rawData, externalData: [{ key: 'location', value: 'w' }] };
  const attribute = [
    { t: weight },
    { g: { initializer: [weight] } },
    { i: '0', ints: ['9223372036854775807'] },
  ];
  return ModelProto.create({
    graph: { input: [{ name: 'x' }], initializer: [weight], node: [{ attribute }] },
    metadataProps: [{ key: 'names', value: "{0: '猫'}" }],
  });
};
const encoded = ModelProto.encode(modelWith(new Uint8Array(16))).finish();

test('an outline has everything but the values, wherever a tensor lies', () => {
  expect(readOnnxOutline(fileOf(encoded))).toEqual(modelWith(undefined));
});

test('an outline skips 3 GB of weights', () => {
  const weightBytes = 3e9;
  let start = Buffer.alloc(0);
  for (const field of [9, 5, 7]) {
    const header = new BinaryWriter().tag(field, 2).uint32(start.length + weightBytes);
    start = Buffer.concat([header.finish(), start]);
  }
  const path = fileOf(Buffer.concat([encoded, start]));
  // A sparse file, which takes no room on the disk.
  truncateSync(path, encoded.length + start.length + weightBytes);
  expect(readOnnxOutline(path).metadataProps).toHaveLength(1);
});

test.each([
  ['an empty file', ''],
  ['a cut file', encoded.subarray(0, 40)],
  ["Git LFS's pointer", 'version https://git-lfs.github.com/spec/v1\n'],
])('%s is refused by name', (_, bytes) => {
  expect(() => readOnnxOutline(fileOf(bytes))).toThrow(/model.onnx is not a whole ONNX file/);
});

describeWith(['shared-data'], "PyTorch's export", () => {
  test('keeps the fields that are not declared here through a rewrite', () => {
    const file = readFileSync(sharedData('models/yolox_nano.onnx'));
    const rewritten = Buffer.from(ModelProto.encode(ModelProto.decode(file)).finish());
    expect(rewritten.length).toBe(file.length);
    expect(rewritten.includes('pytorch')).toBe(true);
  });

  test('shows its inputs and outputs in an outline', () => {
    const { input, output } = readOnnxOutline(sharedData('models/yolox_nano.onnx')).graph;
    const shapeOf = ({ type }) => type.tensorType.shape.dim.map(({ dimValue }) => dimValue);
    expect([...input, ...output].map(shapeOf)).toEqual([
      [1, 3, 416, 416],
      [1, 3549, 85],
    ]);
  });
});
