import { packNumbers } from '@conch/tensor';
import { contract } from './contract.js';
import { read } from './steps.js';

export default {
  contract,
  prepare: ({ unit }) => ({
    cacheKey: (text, { times }) => [String(times), text],
    calls: (texts, { times }, context) =>
      texts.map((text, position) => ({
        positions: [position],
        inputs: [
          {
            name: 'x',
            datatype: 'INT32',
            shape: [1],
            data: packNumbers('INT32', [text.length * times]),
          },
        ],
        outputs: [],
        decode: async ({ outputs: [output] }) => [
          await context.step(read, [output, unit], text.length),
        ],
      })),
  }),
};
