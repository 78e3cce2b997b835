import { ConchError } from '@conch/core';
import { elementWidth, rawBytes } from '@conch/tensor';
import { checkDimensions, planEncoder } from '@conch/text/embed';
import type { OptionsOf } from '../contract.ts';
import type { Task } from '../task.ts';
import { type Counted, textRunner } from '../text/runner.ts';
import { tryLongest } from '../text/trial.ts';
import { contract } from './contract.ts';
import { asFed, promptFor } from './prompts.ts';
import { asTextEncoder } from './propose.ts';
import { pool } from './steps.ts';

export interface TextEmbedding extends Counted {
  vector: Float32Array;
}

type Options = Partial<OptionsOf<typeof contract>>;

const embed: Task<typeof contract, TextEmbedding, string, Options> = {
  contract,

  prepare(settings, model) {
    const plan = planEncoder(settings, model);
    const { output, pooling } = plan;
    const { normalize } = settings;
    // Where the metadata leaves the width open, the first answer tells it.
    let width = Math.max(output.shape.at(-1) ?? 0, 0);

    return textRunner<Options, { vector: Float32Array }>(settings, plan, {
      operation: 'embeddings',
      output: output.name,
      outputBytes: ({ rows, length }) =>
        rows * (pooling === 'none' ? 1 : length) * width * elementWidth[output.datatype],
      cacheKey({ dimensions, input_type }) {
        const prompt = promptFor(settings, input_type);
        return `${dimensions}${prompt && ` ${prompt}`}`;
      },
      feed(texts, { dimensions, input_type }) {
        if (dimensions && width) checkDimensions(dimensions, width);
        return asFed(texts, settings, input_type);
      },
      async read(tensor, { rows, length, lengths }, { dimensions }, context) {
        width = Math.max(width, tensor.shape.at(-1) ?? 0);
        const job = { pooling, normalize, dimensions, rows, length, tokenCounts: lengths };
        const vectors = await context.step(pool, [tensor, job], tensor.data.byteLength);
        return vectors.map((vector) => ({ vector }));
      },
    });
  },

  result: ({ vector, truncated }, _origin, { encoding_format }) => ({
    embedding:
      encoding_format === 'base64' ? Buffer.from(rawBytes(vector)).toString('base64') : vector,
    truncated: truncated || undefined,
  }),

  async trial(model, { backend, scope }) {
    const run = async (text: string) => (await model.run([text], {}, scope)).answers[0];
    const shortest = await run('a');
    if (shortest?.vector.length === 1) {
      const message = 'It gave one number, which is a score and no embedding. Is it a reranker?';
      throw new ConchError('model_mismatch', message);
    }
    await tryLongest(
      planEncoder(model.settings, await backend.model(model.onServer)),
      shortest,
      run,
    );
    return { outcome: `gave a vector of ${shortest?.vector.length} numbers` };
  },

  propose: { rank: 20, from: asTextEncoder },
};
export default embed;
