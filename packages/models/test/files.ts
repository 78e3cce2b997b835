// Model folders, written afresh for each test.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ModelProto } from '@conch/onnx';
import { temporaryFolder } from '@conch/testkit';
import { applyDescription, describe, ModelFolder } from '../src/index.ts';

type Shapes = Record<string, (number | string)[]>;

/** The outline of a graph, which is all that a description or a pull reads. */
export function onnx(inputs: Shapes, outputs: Shapes, { metadata = {}, data = '' } = {}) {
  const declare = (shapes: Shapes) =>
    Object.entries(shapes).map(([name, shape]) => {
      const dim = shape.map((side) =>
        typeof side === 'string' ? { dimParam: side } : { dimValue: side },
      );
      return {
        name,
        type: { tensorType: { elemType: /_ids$/.test(name) ? 7 : 1, shape: { dim } } },
      };
    });
  const initializer = data ? [{ name: 'w', externalData: [{ key: 'location', value: data }] }] : [];
  const graph = { input: declare(inputs), output: declare(outputs), initializer };
  const metadataProps = Object.entries(metadata).map(([key, value]) => ({ key, value }));
  return ModelProto.encode(ModelProto.create({ irVersion: 8, graph, metadataProps })).finish();
}

export const textGraph = (
  outputs: Shapes = { last_hidden_state: ['batch', 'length', 8] },
  more = {},
) => onnx({ input_ids: ['batch', 'length'] }, outputs, more);

export const modules = (...types: string[]) =>
  ['Transformer', ...types].map((type, index) => ({
    path: index ? `${index}_${type}` : '',
    type: type.includes('.') ? type : `sentence_transformers.models.${type}`,
  }));

export const bert = {
  'config.json': { architectures: ['BertModel'], vocab_size: 9, max_position_embeddings: 512 },
  'tokenizer.json': {},
};

export const pooling = {
  'modules.json': modules('Pooling', 'Normalize'),
  '1_Pooling/config.json': { pooling_mode_cls_token: true, pooling_mode_mean_tokens: false },
  'sentence_bert_config.json': { max_seq_length: 256 },
};

export function folderOf(files: Record<string, unknown>): string {
  const folder = temporaryFolder('model');
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(folder, path), isRaw ? content : JSON.stringify(content));
  }
  return folder;
}

/** As for a task that takes every key. */
export async function settingsOf(model: string | ModelFolder, written = {}) {
  const description = await describe(typeof model === 'string' ? new ModelFolder(model) : model);
  const keys = [...description.settings.keys(), ...description.refusals.keys()];
  return applyDescription(written, description, () => keys.map((key) => key.split('.')[0]));
}
