import { writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { flagOverride, loadSettings as loadWith } from '@conch/core/settings';
import { temporaryFolder } from '@conch/testkit';
import { describe, expect, test } from 'vitest';
import { contracts } from '../src/contracts.ts';

const loadSettings = (sources) => loadWith(sources, contracts);

const folder = temporaryFolder('settings');
const file = join(folder, 'conch.yaml');

function load(content, { files = {}, env = {}, flags } = {}) {
  writeFileSync(file, content);
  for (const [name, data] of Object.entries(files)) writeFileSync(join(folder, name), data);
  return loadSettings({ file, env, flags });
}

const detector = (extra = '') =>
  `models:\n  objects:\n    task: detect\n    preset: yolov8\n    ${extra}\n`;

const savedAs = {
  'UTF-8 with a mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16LE with no mark': (text) => Buffer.from(text, 'utf16le'),
};

test("an empty file gives the contract's defaults", () => {
  expect(load('# nothing yet\nmodels:\n')).toMatchObject({
    host: '127.0.0.1',
    port: 4603,
    backends: [],
    shared_memory: 'auto',
    shared_memory_mode: 0o600,
    limits: { body: 50 * 2 ** 20, concurrency: 512, timeout: 30_000 },
    log: { slow: 100 },
    models: {},
  });
});

test('reads units, modes, fractions and paths', () => {
  const settings = load(
    `limits: { body: 1.5 MB, timeout: 250ms }\nshared_memory_mode: 0660\nmodels_dir: ./m\n${detector('image: { size: [320, 256], scale: 1/255, mean: 0.5 }')}`,
  );
  expect(settings).toMatchObject({
    limits: { body: 1_572_864, timeout: 250 },
    shared_memory_mode: 0o660,
    models_dir: join(folder, 'm'),
  });
  expect(settings.models.objects.image).toEqual({
    size: { width: 320, height: 256 },
    scale: 1 / 255,
    mean: [0.5, 0.5, 0.5],
  });
});

test.each(Object.entries(savedAs))('files saved as %s read the same', (_, save) => {
  const files = { 'names.txt': save('café\n猫\n') };
  expect(load(save(detector('labels: names.txt')), { files }).models.objects.labels).toEqual([
    'café',
    '猫',
  ]);
  expect(load(save(detector('labels: [café]'))).models.objects.labels).toEqual(['café']);
});

test.each([
  ['names.json', '["a", "b"]', ['a', 'b']],
  ['names.json', '{"1": "b", "0": "a"}', ['a', 'b']],
  ['config.json', '{"model_type": "vit", "id2label": {"1": "b", "0": "a"}}', ['a', 'b']],
  ['data.yaml', 'path: x\nnames:\n  0: a\n  2: c\n', ['a', '1', 'c']],
])('reads labels from %s holding %j', (name, content, labels) => {
  expect(
    load(detector(`labels: ${name}`), { files: { [name]: content } }).models.objects.labels,
  ).toEqual(labels);
});

test("knows ImageNet's classes, unless a file has that name", () => {
  const { labels } = load(detector('labels: imagenet')).models.objects;
  expect([labels.length, labels[0], labels[112]]).toEqual([1000, 'tench, Tinca tinca', 'conch']);
  const files = { imagenet: 'mine' };
  expect(load(detector('labels: imagenet'), { files }).models.objects.labels).toEqual(['mine']);
});

test('a later YOLO family is read as the one whose layout it kept', () => {
  expect(load(detector().replace('yolov8', 'yolo11')).models.objects.preset).toBe('yolov8');
});

test('a flag beats a variable, which beats the file', () => {
  const env = {
    CONCH_PORT: '2',
    CONCH_WORKERS: '2',
    CONCH_LIMITS_BODY: '1KB',
    CONCH_BACKEND: 'a:1, b:2',
    CONCH_MODELS: 'here',
  };
  const settings = load('port: 1\nworkers: 1\nhost: file', {
    env,
    flags: [flagOverride('--port', 'port', '3')],
  });
  expect(settings).toMatchObject({
    port: 3,
    workers: 2,
    host: 'file',
    limits: { body: 1024 },
    backends: ['a:1', 'b:2'],
    models_dir: resolve('here'),
  });
});

test("a path in a variable starts where the user stands, not at the file's folder", () => {
  const path = relative('.', import.meta.filename);
  const env = { CONCH_JOBS_DIR: path, CONCH_REDIS_TLS_CA: path, CONCH_JOBS_REDIS_TLS_KEY: path };
  const redis = 'redis: { url: redis://a }';
  expect(load(`${redis}\njobs:\n  ${redis}`, { env })).toMatchObject({
    redis: { tls: { ca: resolve(path) } },
    jobs: { dir: resolve(path), redis: { tls: { key: resolve(path) } } },
  });
});

test('a variable adds a password to a Redis that is given as a bare URL', () => {
  const env = { CONCH_REDIS_PASSWORD: 'secret' };
  expect(load('redis: redis://a', { env }).redis).toEqual({ url: 'redis://a', password: 'secret' });
});

test("passes over Kubernetes' own CONCH_PORT", () => {
  expect(load('', { env: { CONCH_PORT: 'tcp://10.0.0.1:4603' } }).port).toBe(4603);
});

describe('a mistake names its file, line and key', () => {
  test.each([
    ['port: 1\nbakends: [a:1]', ':2: bakends: unknown key. Did you mean "backends"?'],
    [
      detector('image:\n      enlage: true'),
      ':6: models.objects.image.enlage: unknown key. Did you mean "enlarge"?',
    ],
    ['backend_tls:\n  certt: x', ':2: backend_tls.certt: unknown key. Did you mean "cert"?'],
    ['log:\n  colour: no', ':2: log.colour: unknown key. The keys here are level,'],
    [
      'models:\n  a:\n    task: detect\n    preset: yolo8',
      /:4: models.a.preset: expected one of .* but got "yolo8". Did you mean "yolov8"\?/,
    ],
    [
      'models:\n  a:\n    task: detekt',
      /:3: models.a.task: .* but got "detekt". Did you mean "detect"\?/,
    ],
    ['models:\n  a:\n    task: detect', ':2: models.a.preset: is missing; expected one of yolov5'],
    ['models:\n  a:\n    tsak: detect', ':3: models.a.tsak: unknown key. Did you mean "task"?'],
    [
      'limits:\n  timeout: 30',
      ':2: limits.timeout: expected a duration such as 30s or 250ms, but got 30.',
    ],
    ['backends:\n  - a:1\n  - http://b:1', ':3: backends[1]: expected HOST:PORT'],
    ['port: 70000', ':1: port: expected number to be <=65535, but got 70000.'],
    [
      detector('boxes: pixels'),
      ':5: models.objects.boxes: only the end2end preset takes this key.',
    ],
    [detector('labels: gone.txt'), /:5: models.objects.labels: .*gone.txt does not exist/],
    ['port: 1\nport: 2', ':2: Map keys must be unique'],
    ['- a', ':1: expected keys and values'],
    [Buffer.from('port: 1\nhost: café', 'latin1'), ':2: not valid UTF-8'],
  ])('%j', (content, message) => {
    expect(() => load(content)).toThrow(typeof message === 'string' ? file + message : message);
  });

  test('or the variable or flag that it came from', () => {
    expect(() => load('', { env: { CONCH_WORKERS: 'many' } })).toThrow(
      'CONCH_WORKERS: expected a whole number, but got "many".',
    );
    expect(() => load('', { flags: [flagOverride('--backend', 'backends', ['x'])] })).toThrow(
      '--backend: expected HOST:PORT',
    );
  });

  test('a blank line among labels is not guessed at', () => {
    expect(() => load(detector('labels: l.txt'), { files: { 'l.txt': 'a\n\nb' } })).toThrow(
      'l.txt:2: blank line',
    );
  });
});
