import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { demoEmbeddingModel, demoFaceModel, demoTokenizer, samplePhoto } from '@conch/assets';
import {
  describeWith,
  echoModel,
  freePort,
  inCheckout,
  onnxModel,
  sharedData,
  startConch,
  startTriton,
  startValkey,
  temporaryFolder,
} from '@conch/testkit';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { conchIn } from './command.ts';
import { cellMeansModel, post } from './helpers.ts';

const read = (folder: string, file = 'conch.yaml') => readFileSync(join(folder, file), 'utf8');

function folderWith(settings: object | string): string {
  const folder = temporaryFolder('init');
  const text = typeof settings === 'string' ? settings : JSON.stringify(settings);
  writeFileSync(join(folder, 'conch.yaml'), text);
  return folder;
}

describeWith(['triton', 'shared-data', 'shared-memory', 'valkey'], 'with Triton', () => {
  const skier = sharedData('coco/000000000785.jpg');
  let triton;
  beforeAll(async () => {
    const yolox = onnxModel('yolox_nano', sharedData('models/yolox_nano.onnx'), {
      inputs: [{ name: 'images', datatype: 'FP32', dims: [1, 3, 416, 416] }],
      outputs: [{ name: 'output', datatype: 'FP32', dims: [1, 3549, 85] }],
    });
    const echo = echoModel('007', [{ name: 'x', datatype: 'INT32', dims: [-1] }]);
    triton = await startTriton({ models: [yolox, echo, cellMeansModel('cells', 32, [12])] });
  });
  afterAll(() => triton?.kill());

  test("init, check and serve give YOLOX's right boxes, with only the labels uncommented", async () => {
    const folder = temporaryFolder('init');
    expect((await conchIn(folder, 'init', '--backend', triton.address)).code).toBe(0);
    expect(read(folder)).toMatch(/^# yaml-language-server: \$schema=\.\/conch\.schema\.json\n/);
    expect(read(folder, 'conch.schema.json')).toBe(read(inCheckout('.'), 'conch.schema.json'));

    const { code, stdout } = await conchIn(folder, 'check', '--photo', skier);
    expect(code, stdout).toBe(0);
    expect(stdout).toContain('ok    Shared memory: on');
    expect(stdout).toContain('ok    Model "007": gave x_out INT32 [1]');
    expect(stdout).toContain('ok    Model "cells": saw');
    expect(stdout).toContain('ok    Model "yolox_nano": found "0"');

    const conch = await startConch({
      settings: read(folder).replace('# labels: coco', 'labels: coco'),
    });
    onTestFinished(async () => void (await conch.stop()));
    const { body } = await post(conch, '/v1/detect', readFileSync(skier));
    // COCO's own box for the skier, in a photo of 640×425.
    const [x1, y1, x2, y2] = [281 / 640, 45 / 425, 499 / 640, 391 / 425].map((edge) =>
      expect.closeTo(edge, 1),
    );
    expect(body.detections[0]).toMatchObject({ class_name: 'person', x1, y1, x2, y2 });
  });

  test('check explains every fault at once', async () => {
    const valkey = await startValkey({ args: ['--maxmemory', '50mb'] });
    onTestFinished(() => valkey.kill());
    await valkey.command('config', 'set', 'maxmemory-policy', 'allkeys-lru');
    const closed = `127.0.0.1:${await freePort()}`;
    const folder = folderWith({
      host: '0.0.0.0',
      backends: [triton.address, closed],
      redis: `redis://:hunter2@${closed}`,
      jobs: { redis: valkey.url },
      models: {
        misread: { task: 'detect', model: 'yolox_nano', preset: 'yolov5' },
        misshapen: { task: 'detect', model: 'yolox_nano', preset: 'yolov8' },
        typo: { task: 'detect', preset: 'yolox' },
        sound: { task: 'classify', model: 'cells' },
      },
    });
    const { code, stdout } = await conchIn(folder, 'check');
    expect(code).toBe(1);
    expect(stdout).toMatch(/FAIL {2}Settings: .*without keys/);
    expect(stdout).toMatch(new RegExp(`FAIL  Redis ${closed}: .*ECONNREFUSED`));
    expect(stdout).toMatch(/warn {2}Redis .*allkeys-lru.*Set noeviction/);
    expect(stdout).toMatch(new RegExp(`FAIL  Backend ${closed}: .*\n.*gRPC port`));
    expect(stdout).toMatch(/FAIL {2}Model "misread": .*not in pixels.*try preset: yolox/);
    expect(stdout).toMatch(/FAIL {2}Model "misshapen": .*try preset: yolox/);
    expect(stdout).toMatch(/FAIL {2}Model "typo": .*\n.*"007", "cells", "yolox_nano"/);
    expect(stdout).not.toContain('hunter2');
    expect(stdout).toContain('ok    Model "sound": read a blank photo');
  });

  describeWith(['mount-namespaces'], 'and a /dev/shm that it cannot see', () => {
    test.each([
      ['auto', 0, 'warn  Shared memory: off, because the server cannot open'],
      ['required', 1, 'FAIL  Shared memory: required, but the server cannot open'],
    ])('check says why shared_memory: %s is off', (shared_memory, code, line) => {
      const cwd = folderWith({ backends: [triton.address], shared_memory });
      const script = 'mount -t tmpfs tmpfs /dev/shm && exec "$@"';
      const check = [process.execPath, inCheckout('apps/gateway/dist/cli.js'), 'check'];
      const args = ['--map-root-user', '--mount', 'sh', '-c', script, 'sh', ...check];
      const { status, stdout } = spawnSync('unshare', args, { cwd, encoding: 'utf8' });
      expect(stdout).toContain(line);
      expect(status).toBe(code);
    });
  });

  test('init replaces a file only when forced, even a broken one', async () => {
    const folder = folderWith('models: [');
    const init = (...args) => conchIn(folder, 'init', '--backend', triton.address, ...args);
    expect(await init()).toMatchObject({ code: 1, stderr: expect.stringContaining('--force') });
    const { stdout } = await init('cells', 'absent', '-o', '-');
    expect(stdout).toMatch(/cells:[\s\S]*task: classify[\s\S]*# absent is left out/);
    expect(stdout).not.toContain('yolox_nano');
    expect(read(folder)).toBe('models: [');
    expect((await init('--force')).code).toBe(0);
    expect(read(folder)).toContain('preset: yolox');
  });
});

test('init writes nothing without a server to read', async () => {
  const folder = temporaryFolder('init');
  expect((await conchIn(folder, 'init')).stderr).toMatch(/--backend HOST:PORT.*--models DIR/);
  const down = await conchIn(folder, 'init', '--backend', `127.0.0.1:${await freePort()}`);
  expect(down).toMatchObject({ code: 1, stderr: expect.stringContaining('gRPC port') });
  expect(existsSync(join(folder, 'conch.yaml'))).toBe(false);
});

test('a folder of model files goes from a bare start to a passing check', async () => {
  const folder = temporaryFolder('init');
  const models = join(folder, 'my models');
  mkdirSync(models);
  symlinkSync(await demoFaceModel(), join(models, 'faces: v2.onnx'));
  symlinkSync(await demoEmbeddingModel(), join(models, 'minilm.onnx'));

  const conch = await startConch({ args: ['--models', models] });
  onTestFinished(async () => void (await conch.stop()));
  await expect
    .poll(() => conch.stderr(), { timeout: 20_000 })
    .toContain(`init --models '${models}'`);
  expect(conch.stderr()).toContain('faces: v2, minilm');

  writeFileSync(join(models, 'broken.onnx'), 'not a model');
  const { stdout } = await conchIn(folder, 'init', '--models', 'my models');
  expect(stdout).toContain('"broken" is left out');
  expect(read(folder)).toContain('models_dir: "my models"');
  const first = await conchIn(folder, 'check', '--photo', await samplePhoto('astronaut.png'));
  expect(first.stdout).toContain('ok    Model "faces: v2": found "face"');
  expect(first.stdout).toMatch(/FAIL {2}Model "minilm": .*needs a "tokenizer"/);

  symlinkSync(await demoTokenizer(), join(folder, 'tokenizer.json'));
  writeFileSync(join(folder, 'conch.yaml'), read(folder).replace('# tokenizer:', 'tokenizer:'));
  const second = await conchIn(folder, 'check');
  expect(second.stdout).toContain('ok    Model "minilm": gave a vector of 384 numbers');
  expect(second.code).toBe(0);
});

test('the demo passes its own check', async () => {
  const check = () => conchIn(temporaryFolder('init'), 'check');
  // The answer is sampled, so it may begin with any character, and now and then it is empty.
  let { code, stdout } = await check();
  for (let tries = 0; tries < 5 && stdout.includes('said ""'); tries++)
    ({ code, stdout } = await check());
  expect(stdout).toMatch(/ok {4}Model "smollm2": said "[^"]/);
  expect(code, stdout).toBe(0);
});
