import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { freePort, pythonEnv, temporaryFolder } from '@conch/testkit';
import { type Hub, startHub } from '@conch/testkit/hub';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { openSource, parseSource, pull } from '../src/index.ts';
import { filesIn } from '../src/model-folder.ts';
import { installExporter } from '../src/pull/export-environment.ts';
import { bert, folderOf, onnx, pooling, settingsOf, textGraph } from './files.ts';

const { signal } = new AbortController();
// Before CONCH_HOME is replaced, or it would be installed again.
const { python } = await pythonEnv('reference');
let hub: Hub;
let folder: string;
let home: string;

beforeEach(async () => {
  hub = await startHub({
    'acme/original': { files: { ...bert, ...pooling, 'model.safetensors': 'weights' } },
    'acme/copy': {
      files: {
        ...bert,
        'onnx/model.onnx': textGraph(undefined, { data: 'model.onnx_data' }),
        'onnx/model.onnx_data': 'weights',
        'onnx/model_int8.onnx': textGraph(),
        'modeling.py': 'code',
      },
      info: { tags: ['base_model:acme/original'] },
    },
  });
  [folder, home] = [temporaryFolder('models'), temporaryFolder('home')];
  for (const [name, value] of Object.entries({ ...hub.env, CONCH_HOME: home }))
    vi.stubEnv(name, value);
});
afterEach(() => {
  hub.stop();
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const pullAs = (text: string, options = {}) =>
  pull(parseSource(text), { folder, name: 'm', signal, ...options });
const open = (text: string, needsWeights = true) =>
  openSource(parseSource(text), { needsWeights, signal });
const textOf = (path: string) => readFileSync(join(folder, 'm', path), 'utf8');
const weightRequests = () =>
  hub.requests.filter(({ host }) => host === 'files').map(({ path }) => path);
const serving = (files, info?) => {
  hub.repositories['acme/other'] = { files, info };
  return 'acme/other';
};

test("writes an entry of real files, with its base model's pooling and its commit", async () => {
  const { entry } = await pullAs('acme/copy');
  const paths = filesIn(entry, 9);
  expect(paths.sort()).toEqual([
    '1/1_Pooling/config.json',
    '1/config.json',
    '1/model.onnx',
    '1/model.onnx_data',
    '1/modules.json',
    '1/sentence_bert_config.json',
    '1/source.json',
    '1/tokenizer.json',
    'config.pbtxt',
  ]);
  expect(paths.every((path) => lstatSync(join(entry, path)).isFile())).toBe(true);
  expect(weightRequests()).toEqual(['/onnx/model.onnx', '/onnx/model.onnx_data']);
  const revision = hub.commitOf('acme/copy');
  expect((await settingsOf(entry)).settings).toMatchObject({
    pooling: 'cls',
    max_length: 256,
    revision,
  });
  expect(textOf('config.pbtxt')).toContain(revision);
});

test.for([
  [['batch', 3], ['batch', 5], true],
  [['n', 3], ['n', 5], true],
  [[1, 3], [1, 5], false],
  [['n', 3], ['boxes', 7], false],
  [['', 3], ['', 7], false],
  [['n', 3], ['n'], false],
] as const)('from %j to %j, dynamic batching is %s', async ([input, output, batches]) => {
  await pullAs(join(folderOf({ 'a.onnx': onnx({ x: input }, { y: output }) }), 'a.onnx'));
  expect(textOf('config.pbtxt').includes('dynamic_batching')).toBe(batches);
  expect(textOf('config.pbtxt')).toContain(`max_batch_size: ${batches ? 64 : 0}`);
});

test.for([
  [['batch', 'length', 8], true],
  [['batch', 'Add_dim_1'], false],
] as const)(
  'an output of %j is declared: %s, or else left to Triton',
  async ([shape, declared]) => {
    await pullAs(serving({ 'model.onnx': textGraph({ y: shape }) }));
    expect(textOf('config.pbtxt').includes('output {')).toBe(declared);
  },
);

test("every form of config.pbtxt fits Triton's own schema", async () => {
  const odd = 'a "b"\\\n猫';
  const sources = {
    batched: { 'model.onnx': textGraph() },
    fixed: { 'model.onnx': onnx({ [odd]: [1, 3] }, { y: [1, 'open'] }) },
    scalar: { 'model.onnx': onnx({ x: [] }, { y: [] }) },
    chat: { 'model.gguf': 'weights' },
  };
  const configs: string[] = [];
  for (const [name, files] of Object.entries(sources))
    configs.push(join((await pullAs(serving(files), { name })).entry, 'config.pbtxt'));
  const script = `
import json, sys
from google.protobuf.text_format import Parse
from tritonclient.grpc.model_config_pb2 import ModelConfig
configs = [Parse(open(path, "rb").read(), ModelConfig()) for path in sys.argv[1:]]
print(json.dumps([[each.backend, *(tensor.name for tensor in each.input)] for each in configs]))`;
  const read = execFileSync(python, ['-c', script, ...configs]);
  expect(JSON.parse(String(read))).toEqual([
    ['onnxruntime', 'input_ids'],
    ['onnxruntime', odd],
    ['onnxruntime'],
    ['vllm'],
  ]);
});

test('replaces an entry only when told to', async () => {
  await pullAs('acme/copy');
  expect((await pullAs('acme/copy')).written).toBe(false);
  hub.repositories['acme/copy'].files['onnx/model.onnx_data'] = 'newer';
  await expect(pullAs('acme/copy')).rejects.toThrow(/exists already, from acme\/copy at .*--force/);
  expect(textOf('1/model.onnx_data')).toBe('weights');
  await pullAs('acme/copy', { force: true });
  expect([textOf('1/model.onnx_data'), readdirSync(folder)]).toEqual(['newer', ['m']]);
});

test('a served source stays at its first commit, and needs the hub no more', async () => {
  const { weights } = await open('acme/copy');
  hub.repositories['acme/copy'].files['README.md'] = 'newer';
  await pullAs('acme/copy');
  const newer = await open(`acme/copy@${hub.commitOf('acme/copy')}`);
  hub.stop();
  expect((await open('acme/copy')).weights).toBe(weights);
  expect(newer.weights).not.toBe(weights);
});

test('for a backend, no weights are fetched', async () => {
  expect((await settingsOf(await open('acme/original', false))).settings.pooling).toBe('cls');
  const gguf = { chat_template: '{{ messages }}', eos_token: '</s>' };
  const chat = await settingsOf(await open(serving({ 'a.gguf': 'weights' }, { gguf }), false));
  expect(JSON.parse(readFileSync(chat.settings.chat_template, 'utf8'))).toEqual(gguf);
  expect(weightRequests()).toEqual([]);
});

test("takes the file that an address names, and a GGUF model's other parts", async () => {
  const parts = {
    'm-q4_0.gguf': '4',
    'q8/m-00001-of-00002.gguf': 'a',
    'q8/m-00002-of-00002.gguf': 'b',
  };
  await pullAs(`${hub.url}/${serving(parts)}/blob/main/q8/m-00001-of-00002.gguf`);
  expect(readFileSync(JSON.parse(textOf('1/model.json')).model, 'utf8')).toBe('a');
  expect(textOf('1/model-00002-of-00002.gguf')).toBe('b');
});

describe('leaves nothing behind', () => {
  afterEach(() => expect([filesIn(home, 9), readdirSync(folder)]).toEqual([[], []]));
  const config = (name: string) => ({
    'config.json': { architectures: [name] },
    'model.safetensors': 'w',
  });

  test.for([
    ['pytorch_model.bin is a pickle', { ...bert, 'pytorch_model.bin': 'pickle' }],
    [
      'names "x.model", which is not one of its safetensors files',
      {
        ...bert,
        'model-1-of-2.safetensors': 'w',
        'model.safetensors.index.json': {
          weight_map: { a: 'model-1-of-2.safetensors', b: 'x.model' },
        },
        'x.model': 'pickle',
      },
    ],
    [
      'needs its own code',
      {
        'config.json': { ...bert['config.json'], auto_map: { AutoModel: 'modeling.Mine' } },
        'model.safetensors': 'w',
      },
    ],
    [
      'only safetensors weights. Conch has no task for the architecture Odd',
      { ...config('Odd'), 'onnx/model_quantized.onnx': textGraph() },
    ],
    ['several models: a.onnx, b.onnx', { 'a.onnx': 'a', 'b.onnx': 'b' }],
    ['not a whole ONNX file', { 'model.onnx': 'text' }],
    [
      '"../config.json", which is not beside it',
      { ...bert, 'onnx/model.onnx': textGraph({}, { data: '../config.json' }) },
    ],
    [
      'no task for the architecture WhisperForConditionalGeneration',
      config('WhisperForConditionalGeneration'),
    ],
    ['Pull a GGUF copy', config('LlamaForCausalLM')],
  ])('after refusing: %s', async ([reason, files]) => {
    await expect(pullAs(serving(files))).rejects.toThrow(reason);
    expect(existsSync(join(home, 'python'))).toBe(false);
  });

  test('after an interruption', async () => {
    const stopping = new AbortController();
    hub.send = () => stopping.abort(new Error('Stopped'));
    await expect(pullAs('acme/copy', { signal: stopping.signal })).rejects.toThrow('Stopped');
    expect(readdirSync(join(home, 'models/acme--copy'))).toEqual([]);
  });

  test('for a name that is a path', () =>
    expect(pullAs('acme/copy', { name: '../m' })).rejects.toThrow('--as'));
});

test.runIf(process.platform === 'linux' && process.arch === 'x64').for([
  [200, 'under 500 MB', 2],
  [404, '4 GB', 1],
] as const)(
  "when PyTorch's index answers %i, it first says %s",
  async ([status, size, installs]) => {
    const port = await freePort();
    const index = createServer((_, response) => response.writeHead(status).end()).listen(
      port,
      '127.0.0.1',
    );
    onTestFinished(() => void index.close().closeAllConnections());
    vi.stubEnv('CONCH_TORCH_INDEX', `http://127.0.0.1:${port}/cpu`);
    const steps: string[] = [];
    vi.spyOn(console, 'error').mockImplementation((line) => steps.push(line));

    await installExporter(async (...args) => void steps.push(args.join(' ')), 'env');
    const [said, ...pips] = steps;
    expect([said.includes(size), pips.length]).toEqual([true, installs]);
    expect(pips[0].includes(`--index-url http://127.0.0.1:${port}/cpu`)).toBe(status === 200);
    expect(pips.at(-1)).not.toContain('--index-url');
  },
);
