import type { InferResponse } from '@conch/backend';
import type { Runner } from '@conch/pipeline';
import { encoderRecipe, photoInput, planImageInput } from '@conch/vision';
import { expectedOutput } from '../outputs.ts';
import { photoRunner } from '../photo/runner.ts';
import { checkRequest } from '../raw/check-request.ts';
import type { Task } from '../task.ts';
import { tryExample } from '../trial.ts';
import { contract } from './contract.ts';
import { decode, encode } from './steps.ts';

/** A user's module makes the answer, and for JSON the tensors too. */
const custom: Task<typeof contract, string> = {
  contract,

  prepare({ module, image }, model): Runner<Uint8Array, object, string> {
    const outputs = model.outputs.map(expectedOutput);
    if (module.input === 'image') {
      const input = photoInput(model, 'A model of photos');
      return photoRunner(model, {
        image: planImageInput(input, { ...encoderRecipe, fit: 'stretch' }, image),
        outputs,
        // Only the module knows which part of an output belongs to which photo.
        shareable: false,
        reader: (_, context) => (tensors, placement) =>
          context.step(decode, [module, tensors, { image: placement.image }]),
      });
    }
    return {
      cacheKey: (body) => [body],
      async calls([body = new Uint8Array()], _options, context) {
        const inputs = await context.step(encode, [module, body]);
        checkRequest({ inputs, outputs: [] }, model);
        return [
          {
            inputs,
            outputs,
            decode: async (response: InferResponse) => [
              await context.step(decode, [module, response.outputs, body]),
            ],
          },
        ];
      },
    };
  },

  trial: async (model, context) =>
    model.settings.module.input === 'image'
      ? tryExample(model, context)
      : { outcome: 'is ready, and its module loads. Only a request can show that the two fit' },
};
export default custom;
