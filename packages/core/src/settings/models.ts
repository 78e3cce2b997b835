import { z } from 'zod';
import { modelCacheSettings } from './cache.ts';
import { chatTemplateIn } from './chat-template.ts';
import { imageSettings } from './image.ts';
import { labelsIn } from './labels.ts';
import { count, pathIn, timeoutMs } from './values.ts';

const common = {
  concurrency: count
    .optional()
    .describe(
      'The most requests, and the most streams, that the model may have in one process. See [Limits](limits.md).',
    ),
  model: z
    .string()
    .min(1)
    .optional()
    .describe("The server's name for the model. Defaults to the key."),
  version: z
    .union([z.string(), z.int()])
    .transform(String)
    .optional()
    .describe("The version to call. Defaults to the server's choice."),
};

const cacheable = { ...common, cache: modelCacheSettings };

const detectorPresets = ['yolov5', 'yolov8', 'yolov10', 'yolox', 'end2end', 'centerface'] as const;
/** Later families that kept an earlier one's layout. */
const presetAliases = {
  yolov7: 'yolov5',
  yolov9: 'yolov8',
  yolo11: 'yolov8',
  yolov11: 'yolov8',
  yolo12: 'yolov8',
  yolov12: 'yolov8',
  yolo26: 'yolov8',
} as const;
type Preset = (typeof detectorPresets)[number];
type Alias = keyof typeof presetAliases;

function detectSettings(folder: string) {
  return z
    .strictObject({
      task: z.literal('detect'),
      ...cacheable,
      preset: z
        .enum([...detectorPresets, ...(Object.keys(presetAliases) as Alias[])])
        .transform((name) =>
          name in presetAliases ? presetAliases[name as Alias] : (name as Preset),
        )
        .describe("The detector's family, which says how to feed it and how to read its output."),
      boxes: z
        .enum(['pixels', 'normalized'])
        .optional()
        .describe("The unit of an end2end model's boxes. Defaults to pixels."),
      labels: labelsIn(folder).optional(),
      image: imageSettings
        .prefault({})
        .describe('Overrides how the preset feeds photos: see [Images](images.md).'),
    })
    .refine(({ preset, boxes }) => boxes === undefined || preset === 'end2end', {
      path: ['boxes'],
      message: 'only the end2end preset takes this key',
    });
}

const output = z
  .string()
  .min(1)
  .optional()
  .describe('The output to read, if the model has several.');
const normalize = z.boolean().default(true).describe('Whether vectors are scaled to length 1.');

function classifySettings(folder: string) {
  return z.strictObject({
    task: z.literal('classify'),
    ...cacheable,
    labels: labelsIn(folder).optional(),
    activation: z
      .enum(['softmax', 'sigmoid', 'none'])
      .default('softmax')
      .describe("What turns the model's scores into confidences."),
    output,
    image: imageSettings
      .prefault({})
      .describe(
        "Overrides ImageNet's way of feeding photos: see [Classification](classification.md).",
      ),
  });
}

const embedImageSettings = z.strictObject({
  task: z.literal('embed_image'),
  ...cacheable,
  pooling: z
    .enum(['mean', 'cls', 'none'])
    .default('none')
    .describe("How a photo's patch vectors become one, if the model does not pool them itself."),
  normalize,
  output,
  image: imageSettings
    .prefault({})
    .describe(
      'Overrides how photos are fed: see [Classification](classification.md#image-embeddings).',
    ),
});

function embedSettings(folder: string) {
  return z.strictObject({
    task: z.literal('embed'),
    ...cacheable,
    // Not checked here: it is read when the model is first used, and may still be downloading.
    tokenizer: pathIn(folder)
      .optional()
      .describe("The model's tokenizer.json. A model that takes raw strings needs none."),
    pooling: z
      .enum(['mean', 'cls', 'last', 'none'])
      .optional()
      .describe(
        "How a text's token vectors become one. Defaults to mean, or to none if the model pools them itself.",
      ),
    normalize,
    max_length: count
      .optional()
      .describe(
        "The most tokens in a text, special ones included. Defaults to the model's fixed length, or else 512.",
      ),
    long_text: z
      .enum(['refuse', 'truncate'])
      .default('refuse')
      .describe('What becomes of a text with more.'),
    pad_id: z
      .int()
      .min(0)
      .optional()
      .describe("The token that fills up a short text. Defaults to the tokenizer's, or else 0."),
    output,
  });
}

function generateSettings(folder: string) {
  return z.strictObject({
    task: z.literal('generate'),
    ...common,
    preset: z.enum(['vllm', 'tensorrt-llm']).describe("The backend's tensor layout."),
    chat_template: chatTemplateIn(folder).optional(),
    max_tokens: count.default(1024).describe('The token limit of a request that names none.'),
    timeouts: z
      .strictObject({
        first_token: timeoutMs.prefault('60s').describe('The longest wait for the first token.'),
        silence: timeoutMs.prefault('30s').describe('The longest wait for each later one.'),
      })
      .prefault({}),
  });
}

const rawSettings = z.strictObject({ task: z.literal('raw'), ...cacheable });

export function modelSettings(folder: string) {
  const byTask = z.discriminatedUnion('task', [
    detectSettings(folder),
    classifySettings(folder),
    embedImageSettings,
    generateSettings(folder),
    embedSettings(folder),
    rawSettings,
  ]);
  return z.preprocess(nameImageEncoder, byTask);
}

/** `task: embed` with an `image` block can only mean an image encoder. */
function nameImageEncoder(given: unknown): unknown {
  const model = (given ?? {}) as { task?: unknown; image?: unknown };
  return model.task === 'embed' && model.image !== undefined
    ? { ...model, task: 'embed_image' }
    : given;
}

export type ClassifySettings = z.output<ReturnType<typeof classifySettings>>;
export type EmbedImageSettings = z.output<typeof embedImageSettings>;
export type DetectSettings = z.output<ReturnType<typeof detectSettings>>;
export type EmbedSettings = z.output<ReturnType<typeof embedSettings>>;
export type GenerateSettings = z.output<ReturnType<typeof generateSettings>>;
export type RawSettings = z.output<typeof rawSettings>;
export type ModelSettings = z.output<ReturnType<typeof modelSettings>>;
export type TaskName = ModelSettings['task'];
