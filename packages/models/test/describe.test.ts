import { join } from 'node:path';
import { demoChatModel } from '@conch/assets';
import { describe, expect, test } from 'vitest';
import { applyDescription, describeUltralyticsParameter } from '../src/index.ts';
import { bert, folderOf, modules, onnx, pooling, settingsOf, textGraph } from './files.ts';

const read = (files, written?) => settingsOf(folderOf(files), written);
const photoGraph = (outputs, more?) =>
  onnx({ pixel_values: ['batch', 3, 'h', 'w'] }, outputs, more);
const vit = (config = {}, processor = {}) => ({
  'config.json': { architectures: ['ViTForImageClassification'], model_type: 'vit', ...config },
  'preprocessor_config.json': { size: 224, ...processor },
});
const encoder = { ...bert, ...pooling };
const dense = { ...encoder, 'modules.json': modules('Pooling', 'Dense') };
const configured = (more) => ({ ...bert, 'config.json': { ...bert['config.json'], ...more } });

test.for([
  ['Detr', 'Detr', { preset: 'detr', image: { fit: 'none', resize: { longest_edge: 1333 } } }],
  ['RTDetrV2', 'RTDetr', { preset: 'rtdetr', image: { size: [640, 640], mean: 0, std: 1 } }],
  ['ConditionalDetr', 'ConditionalDetr', undefined],
])('a %s detector is described or refused', async ([name, processor, expected]) => {
  const { settings, refusals } = await read({
    'config.json': { architectures: [`${name}ForObjectDetection`] },
    'preprocessor_config.json': { image_processor_type: `${processor}ImageProcessor` },
  });
  if (expected) expect(settings).toMatchObject({ task: 'detect', ...expected });
  expect(refusals.length === 0).toBe(expected !== undefined);
});

describe('text encoders', () => {
  test("take sentence-transformers' files, and remember which said what", async () => {
    const prompts = { query: 'q: ', document: '', passage: 'p: ', other: 'o: ' };
    const { settings, origins, refusals, doubts } = await read({
      ...encoder,
      'tokenizer_config.json': { model_max_length: 128 },
      'config_sentence_transformers.json': { prompts, default_prompt_name: 'other' },
    });
    expect(settings).toEqual({
      task: 'embed',
      tokenizer: expect.stringMatching(/tokenizer.json$/),
      pooling: 'cls',
      normalize: true,
      max_length: 256,
      long_text: 'truncate',
      prompts: { query: 'q: ', document: 'p: ', default: 'o: ' },
    });
    expect(origins.get('max_length')).toBe('sentence_bert_config.json');
    expect([refusals, doubts]).toEqual([[], []]);
  });

  test.for([
    [{ '1_Pooling/config.json': { pooling_mode: 'lasttoken' } }, { pooling: 'last' }],
    [{ '1_Pooling/config.json': {} }, { pooling: 'mean' }],
    [{ 'modules.json': modules('Pooling') }, { normalize: false }],
    [{ 'sentence_bert_config.json': { max_seq_length: 9000 } }, { max_length: 512 }],
    [
      { 'sentence_bert_config.json': { max_seq_length: null, do_lower_case: true } },
      { lowercase: true },
    ],
    [{ 'onnx/model.onnx': onnx({ input_ids: [1, 64] }, { out: [1, 64, 8] }) }, { max_length: 64 }],
    [
      { ...dense, 'model.onnx': textGraph({ token_embeddings: [], sentence_embedding: [] }) },
      { pooling: 'none', output: 'sentence_embedding' },
    ],
  ])('follow %j', async ([files, expected]) => {
    expect((await read({ ...encoder, ...files })).settings).toMatchObject(expected);
  });

  test('take their length from the file of an early release', async () => {
    const { 'sentence_bert_config.json': _, ...rest } = encoder;
    const files = { ...rest, 'sentence_xlm-roberta_config.json': { max_seq_length: 128 } };
    expect((await read(files)).settings.max_length).toBe(128);
  });

  test('are not refused for keys that change nothing', async () => {
    const { refusals } = await read({
      ...encoder,
      'sentence_bert_config.json': { processing_kwargs: {}, tokenizer_args: null },
      'tokenizer.json': { normalizer: { type: 'BertNormalizer', lowercase: true } },
      'tokenizer_config.json': { do_lower_case: true },
    });
    expect(refusals).toEqual([]);
  });

  test("without those files are averaged, with a doubt, up to RoBERTa's real positions", async () => {
    const { settings, doubts } = await read({
      ...configured({ model_type: 'xlm-roberta', max_position_embeddings: 514, pad_token_id: 1 }),
      'tokenizer_config.json': '\ufeff{"model_max_length": 1e30,\r\n"limit": Infinity\r\n}',
    });
    expect(settings).toMatchObject({ pooling: 'mean', normalize: false, max_length: 512 });
    expect(doubts).toEqual([expect.stringContaining('no modules.json')]);
  });
});

test.for([
  ['Dense layer is not in its ONNX file', { ...dense, 'model.onnx': textGraph() }],
  [
    'pooling, max, is not in',
    { ...encoder, '1_Pooling/config.json': { pooling_mode: 'max' }, 'model.onnx': textGraph() },
  ],
  ['the module custom_st.Pooling', { ...encoder, 'modules.json': modules('custom_st.Pooling') }],
  ['no Pooling module', { ...encoder, 'modules.json': modules() }],
  [
    'include_prompt',
    {
      ...encoder,
      '1_Pooling/config.json': { include_prompt: false },
      'config_sentence_transformers.json': { prompts: { query: 'q' } },
    },
  ],
  ['truncate_dim', { ...encoder, 'config_sentence_transformers.json': { truncate_dim: 4 } }],
  [
    'processing_kwargs',
    { ...encoder, 'sentence_bert_config.json': { processing_kwargs: { text: { max_length: 8 } } } },
  ],
  ...['do_lower_case', 'strip_accents', 'tokenize_chinese_chars', 'add_prefix_space'].map((key) => [
    key,
    {
      ...encoder,
      'tokenizer.json': {
        normalizer: { handle_chinese_chars: true, strip_accents: null, lowercase: true },
        pre_tokenizer: { type: 'ByteLevel', add_prefix_space: true },
      },
      'tokenizer_config.json': { [key]: false },
    },
  ]),
  ['no tokenizer.json', { 'config.json': bert['config.json'] }],
  ['truncation_side', { ...encoder, 'tokenizer_config.json': { truncation_side: 'left' } }],
  [
    'architecture BertForTokenClassification',
    configured({ architectures: ['BertForTokenClassification'] }),
  ],
  ['architecture CLIPModel', vit({ architectures: ['CLIPModel'], text_config: {} })],
  [
    'architecture GPT2LMHeadModel',
    { ...configured({ architectures: ['GPT2LMHeadModel'] }), 'model.onnx': textGraph() },
  ],
  ['processor LevitImageProcessor', vit({}, { image_processor_type: 'LevitImageProcessor' })],
  ['channels last', { ...vit(), 'model.onnx': onnx({ x: [1, 8, 8, 3] }, { logits: [1, 2] }) }],
  ['pad_size', vit({}, { pad_size: { width: 8, height: 8 } })],
  ['the size {"longest_edge":9}', vit({}, { size: { longest_edge: 9 } })],
  [
    'pooler_output',
    {
      ...vit({ architectures: ['ViTModel'] }),
      'model.onnx': photoGraph({ last_hidden_state: [] }),
    },
  ],
  [
    'interpolation, random',
    { 'config.json': { architecture: 'x', pretrained_cfg: { interpolation: 'random' } } },
  ],
])('refuses by name: %s', async ([reason, files]) => {
  expect((await read(files)).refusals).toContainEqual(expect.stringContaining(reason));
});

test('names the file and the key of a broken description', async () => {
  await expect(read({ 'config.json': '{' })).rejects.toThrow(/config.json is not valid JSON/);
  await expect(read(vit({}, { resample: 9 }))).rejects.toThrow(
    /preprocessor_config.json: resample:/,
  );
});

describe('photo models', () => {
  test('take the activation and the labels that the config implies', async () => {
    const tagger = vit({
      problem_type: 'multi_label_classification',
      id2label: { 1: 'b', 0: 'a' },
    });
    expect((await read(tagger)).settings).toMatchObject({
      activation: 'sigmoid',
      labels: expect.stringMatching(/config.json$/),
      image: { exact: true },
    });
  });

  test("give pooler_output, which for DINOv2 is the first token's vector", async () => {
    const outputs = { last_hidden_state: [], pooler_output: [] };
    const dino = vit({ architectures: ['Dinov2Model'], model_type: 'dinov2' });
    expect((await read(dino)).settings).toMatchObject({ task: 'embed_image', pooling: 'cls' });
    expect((await read({ ...dino, 'model.onnx': photoGraph(outputs) })).settings).toMatchObject({
      output: 'pooler_output',
      pooling: 'none',
      normalize: false,
    });
  });

  test.for([
    [{ num_classes: 1000 }, { labels: 'imagenet' }],
    [{ label_names: ['n1', 'n2'], label_descriptions: { n2: 'two' } }, { labels: ['n1', 'two'] }],
    [{ num_classes: 0 }, { task: 'embed_image' }],
  ])("of timm's follow %j", async ([config, expected]) => {
    const files = { 'config.json': { architecture: 'x', pretrained_cfg: {}, ...config } };
    expect((await read(files)).settings).toMatchObject(expected);
  });
});

describe("Ultralytics' metadata", () => {
  const metadata = {
    task: 'detect',
    imgsz: '[480, 640]',
    names: `{0: 'True (x), 1: y', 1: "it's", 2: 'a\\'b"\\xa0猫', 10: 'ten'}`,
    args: "{'batch': 1, 'opset': None, 'nms': False, 'sides': (1,)}",
  };
  const fromFile = (more) =>
    read({ 'best.onnx': photoGraph({}, { metadata: { ...metadata, ...more } }) });

  test('is read as Python wrote it', async () => {
    expect((await fromFile({})).settings).toMatchObject({
      task: 'detect',
      preset: 'yolov8',
      labels: ['True (x), 1: y', "it's", 'a\'b"\u00a0猫', 'ten'],
      image: { size: [640, 480] },
    });
  });

  test.for([
    [{ end2end: 'True' }, { preset: 'yolov10' }],
    [{ args: "{'nms': True}" }, { preset: 'yolov10' }],
    [{ description: 'Ultralytics YOLOv10n model' }, { preset: 'yolov10' }],
    [{ head: 'RTDETRDecoder', end2end: 'True' }, { preset: 'rtdetr' }],
    [
      { task: 'segment', end2end: 'True' },
      { task: 'detect', preset: 'yolo-seg' },
    ],
    [
      { task: 'pose', kpt_shape: '[21, 3]' },
      { preset: 'yolo-pose', keypoints: [21, 3] },
    ],
    [{ task: 'classify' }, { task: 'classify', activation: 'none', image: { mean: 0, std: 1 } }],
  ])('tells the head by %j', async ([more, expected]) => {
    expect((await fromFile(more)).settings).toMatchObject(expected);
  });

  test('of oriented boxes is refused', async () => {
    expect((await fromFile({ task: 'obb' })).refusals[0]).toContain("Ultralytics' obb head");
  });

  test.for([
    JSON.stringify(metadata),
    "{'task': 'detect', 'imgsz': [480, 640], 'names': {0: 'a'}}",
  ])('on a Triton model may be %s', (text) =>
    expect(describeUltralyticsParameter(text).settings.get('image.size').value).toEqual([640, 480]),
  );
});

test('a GGUF file gives its own template and tokens', async () => {
  expect((await settingsOf(await demoChatModel())).settings).toMatchObject({
    task: 'generate',
    preset: 'vllm',
    reasoning: 'separate',
    chat_template: {
      chat_template: expect.stringContaining('SmolLM'),
      eos_token: '<|im_end|>',
      additional_special_tokens: expect.arrayContaining(['<|im_start|>']),
    },
  });
});

test('files beside a model describe it, unless other models lie there too', async () => {
  const folder = folderOf({ ...encoder, 'a.onnx': textGraph(), 'model_int8.onnx': textGraph() });
  expect((await settingsOf(join(folder, 'model_int8.onnx'))).settings.task).toBe('embed');
  expect((await settingsOf(join(folder, 'a.onnx'))).settings).toEqual({});
});

describe('a written key', () => {
  const resnet = vit({ model_type: 'resnet' });

  test('wins, and leaves the described ones beside it', async () => {
    const { settings, origins } = await read(resnet, { image: { exact: false } });
    expect(settings.image).toMatchObject({ exact: false, resize: { shortest_edge: 256 } });
    expect([origins.has('image.exact'), origins.has('image.resize')]).toEqual([false, true]);
  });

  test('displaces those that it cannot stand beside', async () => {
    expect(
      (await read(resnet, { image: { fit: 'stretch' } })).settings.image.resize,
    ).toBeUndefined();
    expect((await read(resnet, { image: { fit: 'crop' } })).settings.image.resize).toBeDefined();
  });

  test('settles its own refusal', async () => {
    const unknown = vit({}, { image_processor_type: 'Mine' });
    expect((await read(unknown, { image: { size: 9 } })).refusals).toEqual([]);
  });

  test('that names another task gets only the keys which that task takes', () => {
    const description = describeUltralyticsParameter(
      "{'task': 'obb', 'imgsz': [8, 8], 'names': ['a']}",
    );
    expect(applyDescription({ task: 'raw' }, description, () => ['task'])).toMatchObject({
      settings: { task: 'raw' },
      origins: new Map(),
      refusals: [],
    });
  });
});
