// From a name to an answer. The hub is a mock, which serves the real MiniLM's files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { demoEmbeddingModel, demoTokenizer } from '@conch/assets';
import { ModelProto } from '@conch/onnx';
import {
  describeWith,
  detectorModel,
  echoModel,
  freePort,
  inCheckout,
  startConch,
  startTriton,
  temporaryFolder,
} from '@conch/testkit';
import { startHub } from '@conch/testkit/hub';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { conchWith } from './command.ts';
import { call, cellMeansModel, post } from './helpers.ts';

const config = { architectures: ['BertModel'], vocab_size: 30522, max_position_embeddings: 512 };
const step = (type: string, path: string) => ({
  path,
  type: `sentence_transformers.models.${type}`,
});
const sentences = [
  'The weather is lovely today.',
  "It's so sunny outside!",
  'He drove to the stadium.',
];

let hub;
let env;
const folder = temporaryFolder('described');
const conch = (...args: string[]) => conchWith(env, folder, ...args);

beforeAll(async () => {
  hub = await startHub({
    'acme/minilm': {
      files: {
        'config.json': config,
        'tokenizer.json': readFileSync(await demoTokenizer()),
        'onnx/model.onnx': readFileSync(await demoEmbeddingModel()),
      },
      info: { tags: ['base_model:acme/original'] },
    },
    'acme/original': {
      files: {
        'modules.json': [
          step('Transformer', ''),
          step('Pooling', '1_Pooling'),
          step('Normalize', '2_N'),
        ],
        '1_Pooling/config.json': { pooling_mode_mean_tokens: true },
        'sentence_bert_config.json': { max_seq_length: 256 },
        'config_sentence_transformers.json': { prompts: { query: 'query: ' } },
      },
    },
    'acme/tagger': { files: { 'config.json': { architectures: ['BertForTokenClassification'] } } },
    'acme/stalled': { files: { 'model.onnx': 'weights' } },
  });
  env = { ...hub.env, CONCH_HOME: temporaryFolder('home'), CONCH_REDIS: '' };
  expect(await conch('pull', 'acme/minilm')).toMatchObject({
    code: 0,
    stdout: /Its task is embed/,
  });
});
afterAll(() => hub?.stop());

async function serving(options) {
  // Named, so that this CONCH_HOME needs no Valkey of its own.
  const redis = `redis://127.0.0.1:${await freePort()}`;
  const started = await startConch({ ...options, env: { ...env, CONCH_REDIS: redis } });
  onTestFinished(async () => void (await started.stop()));
  return started;
}

const embed = (server, body) => post(server, '/v1/embeddings', JSON.stringify(body));
const vectorsOf = async (server, body) =>
  (await embed(server, body)).body.data.map((one) => one.embedding);
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** sentence-transformers' own cosines for these sentences. */
async function expectMinilm(server, model?: string) {
  const [a, b, c] = await vectorsOf(server, { model, input: sentences });
  expect([dot(a, b), dot(a, c), dot(b, c)]).toEqual(
    [0.666, 0.1046, 0.1411].map((x) => expect.closeTo(x, 3)),
  );
}

function checking(settings: object) {
  writeFileSync(join(folder, 'checked.yaml'), JSON.stringify(settings));
  return conch('check', '--config', 'checked.yaml');
}

test('serves a name, with its prompts and its limit, and keeps its weights through a reload', async () => {
  const server = await serving({
    args: ['acme/minilm'],
    settings: { models: { b: { from: 'acme/minilm' } } },
  });
  await expectMinilm(server, 'minilm');
  const [plain] = await vectorsOf(server, { input: 'shells' });
  expect(await vectorsOf(server, { input: 'shells', input_type: 'passage' })).toEqual([plain]);
  const [query] = await vectorsOf(server, { input: 'shells', input_type: 'query' });
  expect(query).not.toEqual(plain);
  expect(await vectorsOf(server, { input: 'query: shells' })).toEqual([query]);
  expect((await embed(server, { input: 'a', input_type: 'qeury' })).body.error.param).toBe(
    'input_type',
  );
  expect((await embed(server, { input: 'a '.repeat(600) })).body).toMatchObject({
    usage: { total_tokens: 256 },
    data: [{ truncated: true }],
  });

  writeFileSync(
    join(server.folder, 'conch.yaml'),
    JSON.stringify({ models: { b: { from: join(folder, 'models/minilm') } } }),
  );
  process.kill(server.pid, 'SIGHUP');
  await expect
    .poll(() => server.logs().at(-1).msg)
    .toMatch(/Keeping the old .*"b" has other weights/);
});

/** `conch run`, with its default address moved to one of the test's own. */
function runNear(url: string, name: string) {
  writeFileSync(join(folder, 'texts.csv'), 'text\nA conch\n');
  const moving = `const { fetch } = globalThis;
    globalThis.fetch = (to, init) => fetch(String(to).replace('http://127.0.0.1:4603', '${url}'), init);`;
  const NODE_OPTIONS = `--import data:text/javascript;base64,${btoa(moving)}`;
  return conchWith({ ...env, NODE_OPTIONS }, folder, 'run', name, 'texts.csv');
}

test('runs a name with no Conch running, and pulls nothing for one that is named', async () => {
  const { code, stdout, stderr } = await runNear(
    `http://127.0.0.1:${await freePort()}`,
    'acme/minilm',
  );
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout.split('\n')[0]).result.embedding).toHaveLength(384);

  hub.requests.length = 0;
  const absent = await conch(
    'run',
    'acme/stalled',
    'texts.csv',
    '--url',
    `127.0.0.1:${await freePort()}`,
  );
  expect([absent.code, hub.requests]).toEqual([1, []]);
});

test('check says where each setting came from, and catches wrong feeding', async () => {
  const tokenizer = JSON.parse(readFileSync(await demoTokenizer(), 'utf8'));
  const { vocab } = tokenizer.model;
  [vocab.cat, vocab.dog] = [vocab.dog, vocab.cat];
  writeFileSync(join(folder, 'other.json'), JSON.stringify(tokenizer));
  const { code, stdout } = await checking({
    models_dir: 'models',
    models: {
      minilm: { pooling: 'mean', tokenizer: await demoTokenizer() },
      wrong: { model: 'minilm', pooling: 'cls', tokenizer: 'other.json', max_length: 600 },
    },
  });
  const [right, wrong] = stdout.split('ok    Settings of "wrong"');
  expect(right).toMatch(/max_length +256 +\(sentence_bert_config.json\)/);
  expect(right).toMatch(/pooling +mean +\(written\)/);
  expect(right).toMatch(new RegExp(`revision +${hub.commitOf('acme/minilm')}`));
  expect(right).not.toMatch(/warn|FAIL/);
  expect(wrong).toMatch(/warn .*pooling is written as cls, but is mean by 1_Pooling/);
  expect(wrong).toMatch(/FAIL .*other.json is not this model's tokenizer/);
  expect(wrong).toMatch(/FAIL .*max_length is 600, but the model has positions for 512/);
  expect(wrong).toMatch(/FAIL {2}Model "wrong": .*fails on 600 tokens/);
  expect(wrong).toContain('ok    Model "minilm": gave a vector of 384 numbers');
  expect(code).toBe(1);
});

test('check fails a score that is served as an embedding', async () => {
  const declare = (name: string, elemType: number, last: object) => ({
    name,
    type: { tensorType: { elemType, shape: { dim: [{}, last] } } },
  });
  const node = [
    {
      opType: 'Cast',
      input: ['input_ids'],
      output: ['ids'],
      attribute: [{ name: 'to', type: 2, i: '1' }],
    },
    {
      opType: 'ReduceMax',
      input: ['ids'],
      output: ['logits'],
      attribute: [{ name: 'axes', type: 7, ints: ['1'] }],
    },
  ];
  const graph = {
    node,
    input: [declare('input_ids', 7, {})],
    output: [declare('logits', 1, { dimValue: 1 })],
  };
  const model = ModelProto.create({ irVersion: 8, opsetImport: [{ version: 13 }], graph });
  const from = join(temporaryFolder('ranker'), 'ranker.onnx');
  writeFileSync(from, ModelProto.encode(model).finish());
  const { stdout } = await checking({
    models: { ranker: { from, task: 'embed', tokenizer: await demoTokenizer() } },
  });
  expect(stdout).toMatch(/FAIL {2}Model "ranker": It gave one number/);
});

test('a refusal or a wrong name stops the start, with its line', async () => {
  const models = { a: { from: 'acme/tagger' }, b: { from: 'acme/minlm' } };
  const { code, stderr } = await checking({ backends: ['127.0.0.1:1'], models });
  expect(stderr).toMatch(/checked.yaml:1: models.a: .*architecture BertForTokenClassification/);
  expect(stderr).toMatch(/models.b: .*Did you mean acme\/minilm/);
  expect(code).toBe(1);
});

test.for([
  ['pull', 'SIGINT'],
  ['serve', 'SIGKILL'],
] as const)('%s leaves nothing half-written after %s', async ([command, signal]) => {
  const { send } = hub;
  onTestFinished(() => void Object.assign(hub, { send }));
  const args = [inCheckout('apps/gateway/dist/cli.js'), command, 'acme/stalled'];
  const child = spawn(process.execPath, args, {
    cwd: folder,
    env: { ...process.env, ...env },
    stdio: 'ignore',
  });
  hub.send = () => child.kill(signal);
  await once(child, 'exit');
  await expect.poll(() => readdirSync(join(env.CONCH_HOME, 'models/acme--stalled'))).toEqual([]);
  expect(readdirSync(join(folder, 'models'))).toEqual(['minilm']);
});

describeWith(['triton'], 'on Triton', () => {
  const metadata =
    "{'task': 'detect', 'imgsz': [640, 640], 'names': {0: 'cat', 1: 'dog'}, 'end2end': False}";
  const repository = temporaryFolder('repository');
  let triton;
  beforeAll(async () => {
    cpSync(join(folder, 'models'), repository, { recursive: true });
    // What a killed pull may leave.
    writeFileSync(join(repository, '.other.0.partial'), '');
    triton = await startTriton({
      models: [
        detectorModel('pets', { parameters: { metadata } }),
        cellMeansModel('cells', 32, [12]),
        echoModel('open', [{ name: 'pixel_values', datatype: 'FP32', dims: [-1, -1, -1, -1] }]),
      ],
      pulled: repository,
    });
  });
  afterAll(() => triton?.kill());

  test('a pulled entry is taken as it is, batches, and needs no settings', async () => {
    const server = await serving({ args: ['--backend', triton.address, '--models', repository] });
    await expectMinilm(server);
    expect((await call(server, '/v2/models/minilm/config')).body).toMatchObject({
      max_batch_size: 64,
    });
    const served = await (
      await fetch(`http://${triton.httpAddress}/v2/models/minilm/config`)
    ).json();
    expect(served.dynamic_batching).toBeDefined();
  });

  test("a running Conch's own name wins over the hub's, and one that it lacks is run apart", async () => {
    const models = { 'acme/stalled': { model: 'minilm' } };
    const server = await serving({
      settings: { backends: [triton.address], models_dir: repository, models },
    });
    hub.requests.length = 0;
    const { code, stderr } = await runNear(server.url, 'acme/stalled');
    expect([code, hub.requests], stderr).toEqual([0, []]);

    const apart = await runNear(server.url, 'acme/minilm');
    expect(apart.code, apart.stderr).toBe(0);
    expect(JSON.parse(apart.stdout.split('\n')[0]).result.embedding).toHaveLength(384);
  });

  test('check advises exact pixels, and shows an open photo model three channels', async () => {
    const models = { cells: { task: 'classify' }, open: { task: 'raw' } };
    const { stdout } = await checking({ backends: [triton.address], models });
    expect(stdout).toMatch(/warn {2}Settings of "cells": .*\n.*image.exact/);
    expect(stdout).toContain('ok    Model "open": gave pixel_values_out FP32 [1,3,224,224]');
  });

  test("init takes what lies beside a model, and Ultralytics' metadata", async () => {
    const { stdout } = await conch(
      'init',
      '--backend',
      triton.address,
      '--models',
      'models',
      '-o',
      '-',
    );
    expect(parse(stdout).models).toEqual({
      minilm: { task: 'embed', from: './models/minilm' },
      cells: { task: 'classify', image: { exact: true } },
      open: { task: 'raw' },
      pets: {
        task: 'detect',
        preset: 'yolov8',
        labels: ['cat', 'dog'],
        image: { size: [640, 640], exact: true, convert_rgb: true },
      },
    });
  });
});
