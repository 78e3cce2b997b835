import type { EmbedSettings } from '@conch/core/settings';
import { elementWidth } from '@conch/tensor';
import {
  type Batch,
  checkDimensions,
  groupByLength,
  planEncoder,
  poolVectors,
  stringInputs,
  tokenInputs,
} from '@conch/text/embed';
import { sideBySide } from '../side-by-side.ts';
import { chooseOutput } from './choose-output.ts';
import { cachedByText } from './embed-cache.ts';
import { tokenizeAll } from './embed-tokens.ts';
import type { Task } from './task.ts';

export interface EmbedInput {
  texts: readonly string[];
  /** Keeps only the start of each vector. */
  dimensions?: number | undefined;
}

export interface TextEmbedding {
  vector: Float32Array;
  /** 0 if the model takes raw strings and has no tokenizer to count with. */
  tokens: number;
  truncated: boolean;
}

/** Enough to keep a server busy, and few enough to leave room for other callers. */
const callsPerRequest = 4;
/** An output this small is pooled in less time than a thread hop takes. */
const inlineBytes = 128 * 1024;
/** Sizes a batch when there is no tokenizer. */
const charactersPerToken = 4;

/** Gives an embedding for each text, in order. A refusal of one text is a `TextError`. */
export const embed: Task<EmbedSettings, EmbedInput, TextEmbedding[]> = {
  prepare(settings, model) {
    const plan = planEncoder(settings, model);
    const { output, pooling } = plan;
    // Where the metadata leaves the width open, the first answer tells it.
    let width = Math.max(output.shape.at(-1) ?? 0, 0);
    const outputBytes = ({ rows, length }: Batch): number =>
      rows * (pooling === 'none' ? 1 : length) * width * elementWidth[output.datatype];

    const embedAll = cachedByText(settings, async ({ texts, dimensions }, run) => {
      if (dimensions && width) checkDimensions(dimensions, width);
      const { ids, truncated, padId } = await tokenizeAll(texts, settings, plan.maxLength, run);
      const lengths = texts.map(
        (text, index) => ids[index]?.length ?? Math.ceil(text.length / charactersPerToken),
      );

      const embeddings = new Array<TextEmbedding>(texts.length);
      const embedBatch = async (batch: Batch): Promise<void> => {
        const { indexes, rows, length } = batch;
        const pick = <T>(all: readonly T[]): T[] => indexes.map((index) => all[index] as T);
        const { normalize } = settings;
        const job = { pooling, normalize, dimensions, rows, length, tokenCounts: pick(lengths) };
        const vectors = await run.send({
          inputs: plan.takesStrings
            ? stringInputs(plan, batch, pick(texts))
            : tokenInputs(plan, batch, pick(ids), padId),
          outputs: [{ name: output.name, byteLength: outputBytes(batch) }],
          async decode({ outputs }) {
            const tensor = chooseOutput(outputs, output.name);
            width = Math.max(width, tensor.shape.at(-1) ?? 0);
            return tensor.data.byteLength <= inlineBytes
              ? run.inline('decode', () => poolVectors(tensor, job))
              : run.inWorker('decode', (work) => work('poolVectors', tensor, job));
          },
        });
        indexes.forEach((index, row) => {
          embeddings[index] = {
            vector: vectors[row] as Float32Array,
            tokens: ids[index]?.length ?? 0,
            truncated: truncated.has(index),
          };
        });
      };
      await sideBySide(groupByLength(lengths, plan), callsPerRequest, embedBatch);
      return embeddings;
    });

    return async (input, run) => {
      const embeddings = await embedAll(input, run);
      run.countEmbedded(embeddings.reduce((sum, { tokens }) => sum + tokens, 0));
      return embeddings;
    };
  },
};
