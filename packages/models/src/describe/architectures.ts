import { describeChatModel } from './chat-model.ts';
import { labelCount, type Reading } from './config.ts';
import { describeDetector } from './detectors.ts';
import { describeImageClassifier, describeImageEncoder } from './image-models.ts';
import { hasImageProcessor } from './image-processor.ts';
import { describePlainEncoder } from './sentence-transformers.ts';
import { describeSequenceClassifier } from './text-classifiers.ts';

interface Architecture {
  /** Tried on the first of config.json's `architectures`. */
  pattern: RegExp;
  when?(reading: Reading): boolean;
  task: string;
  /** Optimum's name for the task. Without one, safetensors cannot be pulled. */
  exportAs?: string;
  /** Sets every key but the task. */
  describe(reading: Reading): void;
}

/** The first row that fits is taken. An architecture that none fits is refused by name. */
export const architectures: Architecture[] = [
  {
    pattern: /ForImageClassification(WithTeacher)?$/,
    when: ({ config }) => !config.text_config,
    task: 'classify',
    exportAs: 'image-classification',
    describe: describeImageClassifier,
  },
  {
    // Whole names: Conditional and Deformable DETR have the same outputs, and read them otherwise.
    pattern: /^(Detr|TableTransformer)ForObjectDetection$/,
    task: 'detect',
    exportAs: 'object-detection',
    describe: describeDetector('detr'),
  },
  {
    pattern: /^(RTDetr(V2)?|DFine)ForObjectDetection$/,
    task: 'detect',
    exportAs: 'object-detection',
    describe: describeDetector('rtdetr'),
  },
  {
    pattern: /ForSequenceClassification$/,
    when: ({ config }) => labelCount(config) === 1,
    task: 'rerank',
    exportAs: 'text-classification',
    describe: describeSequenceClassifier,
  },
  {
    pattern: /ForSequenceClassification$/,
    task: 'classify_text',
    exportAs: 'text-classification',
    describe: describeSequenceClassifier,
  },
  {
    // Its ONNX export gives one token's logits, and generates nothing.
    pattern: /ForCausalLM$|LMHeadModel$/,
    when: ({ model }) => !model.graph,
    task: 'generate',
    describe: describeChatModel,
  },
  {
    pattern: /Model$/,
    when: (reading) => isEncoder(reading) && hasImageProcessor(reading.model),
    task: 'embed_image',
    exportAs: 'feature-extraction',
    describe: describeImageEncoder,
  },
  {
    pattern: /(?<!LMHead)Model$|ForMaskedLM$/,
    when: (reading) => isEncoder(reading) && 'vocab_size' in reading.config,
    task: 'embed',
    exportAs: 'feature-extraction',
    describe: describePlainEncoder,
  },
];

/** One tower, unlike CLIP, and no decoder. */
function isEncoder({ config }: Reading): boolean {
  return !config.text_config && !config.is_encoder_decoder;
}
