import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { UnaryCall } from '@conch/pipeline';
import { elementWidth, rawBytes } from '@conch/tensor';
import {
  type Batch,
  checkDimensions,
  groupByLength,
  planEncoder,
  stringInputs,
  tokenInputs,
} from '@conch/text/embed';
import type { OptionsOf } from '../contract.ts';
import { chooseOutput } from '../outputs.ts';
import type { Task } from '../task.ts';
import { contract } from './contract.ts';
import { asFed, promptFor } from './prompts.ts';
import { asTextEncoder } from './propose.ts';
import { pool } from './steps.ts';
import { tokenizeAll } from './tokenize.ts';
import { tryEncoder } from './trial.ts';

export interface TextEmbedding {
  vector: Float32Array;
  /** 0 if the model takes raw strings and has no tokenizer to count with. */
  tokens: number;
  truncated: boolean;
}

/** Sizes a batch when there is no tokenizer. */
const charactersPerToken = 4;

const embed: Task<typeof contract, TextEmbedding, string, Partial<OptionsOf<typeof contract>>> = {
  contract,

  prepare(settings, model) {
    const plan = planEncoder(settings, model);
    const { output, pooling } = plan;
    const { normalize, tokenizer } = settings;
    // Where the metadata leaves the width open, the first answer tells it.
    let width = Math.max(output.shape.at(-1) ?? 0, 0);
    const outputBytes = ({ rows, length }: Batch): number =>
      rows * (pooling === 'none' ? 1 : length) * width * elementWidth[output.datatype];
    let digest = tokenizer === undefined ? '' : undefined;

    return {
      groupSize: () => 64,

      cacheKey(text: string, { dimensions, input_type }) {
        const prompt = promptFor(settings, input_type);
        // The settings have only the tokenizer's path, and another file may have had that path before.
        digest ??= digestOf(tokenizer as string);
        return digest === undefined
          ? undefined
          : [`${digest} ${dimensions}${prompt && ` ${prompt}`}`, text];
      },

      async calls(given: string[], { dimensions, input_type }, context) {
        const texts = asFed(given, settings, input_type);
        if (dimensions && width) checkDimensions(dimensions, width);
        const { ids, truncated, padId } = await tokenizeAll(
          texts,
          settings,
          plan.maxLength,
          context,
        );
        const lengths = texts.map(
          (text, index) => ids[index]?.length ?? Math.ceil(text.length / charactersPerToken),
        );
        return groupByLength(lengths, plan).map((batch): UnaryCall<TextEmbedding> => {
          const { indexes, rows, length } = batch;
          const pick = <T>(all: readonly T[]): T[] => indexes.map((index) => all[index] as T);
          const job = { pooling, normalize, dimensions, rows, length, tokenCounts: pick(lengths) };
          return {
            positions: indexes,
            inputs: plan.takesStrings
              ? stringInputs(plan, batch, pick(texts))
              : tokenInputs(plan, batch, pick(ids), padId),
            outputs: [{ name: output.name, byteLength: outputBytes(batch) }],
            async decode({ outputs }) {
              const tensor = chooseOutput(outputs, output.name);
              width = Math.max(width, tensor.shape.at(-1) ?? 0);
              const vectors = await context.step(pool, [tensor, job], tensor.data.byteLength);
              return indexes.map((index, row) => ({
                vector: vectors[row] as Float32Array,
                tokens: ids[index]?.length ?? 0,
                truncated: truncated.has(index),
              }));
            },
          };
        });
      },

      record(embeddings, context) {
        const tokens = embeddings.reduce((sum, embedding) => sum + embedding.tokens, 0);
        context.countInputTokens('embeddings', tokens);
      },
    };
  },

  result: ({ vector, truncated }, _origin, { encoding_format }) => ({
    embedding:
      encoding_format === 'base64' ? Buffer.from(rawBytes(vector)).toString('base64') : vector,
    truncated: truncated || undefined,
  }),

  trial: tryEncoder,

  propose: { rank: 20, from: asTextEncoder },
};
export default embed;

/** Undefined if the file cannot be read. Tokenizing then says what is wrong with it. */
function digestOf(path: string): string | undefined {
  try {
    return hash('sha256', readFileSync(path), 'base64url');
  } catch {
    return undefined;
  }
}
