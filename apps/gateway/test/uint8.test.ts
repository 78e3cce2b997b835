import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { demoEmbeddingModel, demoFaceModel, samplePhoto } from '@conch/assets';
import { startConch, temporaryFolder } from '@conch/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { conchIn } from './command.ts';
import { call, post } from './helpers.ts';

test('a graph pulled with --uint8 takes bytes, and gives the answers that it gave to floats', async () => {
  const folder = temporaryFolder('uint8');
  const file = await demoFaceModel();
  const pull = (...args) => conchIn(folder, 'pull', ...args);
  expect((await pull(file, '--as', 'bytes', '--uint8')).stderr).toContain(
    'Nothing says how "bytes" is fed',
  );

  const plain = { task: 'detect', preset: 'centerface' };
  const normalizing = { ...plain, image: { scale: 1.1, mean: [30, 5, 0], std: [1, 1.2, 0.9] } };
  const models = { bytes: normalizing, texts: { task: 'raw' } };
  writeFileSync(join(folder, 'conch.yaml'), JSON.stringify({ models }));
  expect((await pull(await demoEmbeddingModel(), '--as', 'texts', '--uint8')).stderr).toContain(
    'takes no photos',
  );
  expect((await pull(file, '--as', 'floats')).code).toBe(0);
  expect((await pull(file, '--as', 'bytes', '--uint8')).stdout).toContain('is written');
  expect((await pull(file, '--as', 'bytes', '--uint8')).stdout).toContain('is up to date');
  expect((await pull(file, '--as', 'bytes')).stderr).toContain('--force');
  expect(readFileSync(join(folder, 'models/bytes/config.pbtxt'), 'utf8')).toContain('TYPE_UINT8');

  const served = { bytes: plain, floats: normalizing, unnormalized: { ...plain, model: 'floats' } };
  const conch = await startConch({
    settings: { models_dir: join(folder, 'models'), workers: 1, models: served },
  });
  onTestFinished(async () => void (await conch.stop()));
  expect((await call(conch, '/v2/models/bytes')).body.inputs[0].datatype).toBe('UINT8');
  const photo = readFileSync(await samplePhoto('astronaut.png'));
  const face = async (model) =>
    (await post(conch, `/v1/detect?model=${model}`, photo)).body.detections[0];
  const [bytes, floats, unnormalized] = await Promise.all(Object.keys(served).map(face));
  for (const key of ['x1', 'y1', 'x2', 'y2', 'confidence'])
    expect(bytes[key]).toBeCloseTo(floats[key], 4);
  expect(bytes.confidence).not.toBeCloseTo(unnormalized.confidence, 4);
});
