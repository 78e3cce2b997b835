import { ConchError } from '@conch/core';
import { normOf } from '@conch/text/embed';
import { encoderRecipe, photoInput, planImageInput } from '@conch/vision';
import { blankPhoto } from '../blank-inputs.ts';
import { chooseOutput } from '../outputs.ts';
import { boxRunner, type WithBoxes } from '../photo/boxes.ts';
import { photoResult } from '../photo/runner.ts';
import type { Task } from '../task.ts';
import { contract } from './contract.ts';
import { asImageEncoder } from './propose.ts';
import { checkImageVectors, readVector } from './steps.ts';

/** Its answer has an embedding for each box, or one for the whole photo. */
const embedImage: Task<typeof contract, Float32Array[], Uint8Array, WithBoxes<object>> = {
  contract,

  prepare({ pooling, normalize, ...settings }, model) {
    const input = photoInput(model, 'An image encoder');
    const image = planImageInput(input, encoderRecipe, settings.image);
    const output = chooseOutput(model.outputs, settings.output);
    const reading = { pooling, normalize, batched: image.batched };
    checkImageVectors(output, reading);

    return boxRunner<object, Float32Array>(model, {
      image,
      outputs: [{ name: output.name, byteLength: 0 }],
      reader: (_, context) => (tensors) => {
        const tensor = chooseOutput(tensors, output.name);
        return context.step(readVector, [tensor, reading], tensor.data.byteLength);
      },
    });
  },

  result: ([vector = new Float32Array()], origin) =>
    photoResult({ embedding: [...vector], embedding_norm: normOf(vector) }, origin),

  async trial(model, { photo = blankPhoto(), scope }) {
    const { answers } = await model.run([photo], {}, scope);
    const width = answers[0]?.[0]?.length;
    if (width === 1)
      throw new ConchError(
        'model_mismatch',
        'It gave one number, which is a score and no embedding.',
      );
    return { outcome: `gave a vector of ${width} numbers` };
  },

  propose: { rank: 40, from: asImageEncoder },
};
export default embedImage;
