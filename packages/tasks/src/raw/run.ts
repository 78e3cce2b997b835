import { enough } from '@conch/backend';
import { ConchError } from '@conch/core';
import type { ServedModel } from '@conch/pipeline';
import { describeTensor } from '@conch/tensor';
import { blankTensor } from '../blank-inputs.ts';
import type { SettingsOf } from '../contract.ts';
import type { Task } from '../task.ts';
import { contract } from './contract.ts';
import { generateCall } from './generate.ts';
import { inferCall, inferKey, readRequest } from './infer.ts';
import { readGenerate } from './steps.ts';
import type { RawAnswer, RawInput, RawRequest } from './types.ts';

export type RawModel = ServedModel<SettingsOf<typeof contract>, RawInput, undefined, RawAnswer>;

type Parsed = { call: RawInput; request: RawRequest };

/** The Open Inference Protocol: the caller brings the tensors, and takes the model's as they are. */
const raw: Task<typeof contract, RawAnswer, RawInput, undefined> = {
  contract,

  prepare: (_settings, model) => ({
    read: async (call, context): Promise<Parsed> => ({
      call,
      request: await (call.verb === 'infer'
        ? readRequest(call, model, context)
        : context.step(readGenerate, [call.body, model], call.body.length)),
    }),
    cacheKey: ({ call, request }: Parsed, _options, { caches }) =>
      caches && call.verb === 'infer' ? inferKey(call, request) : undefined,
    calls: ([{ call, request }]: [Parsed], _options, context) => [
      call.verb === 'infer'
        ? inferCall(call, request, model, context)
        : generateCall(call, request, model, context),
    ],
  }),

  answerer:
    (model) =>
    async ([body], scope, borrow) => {
      const call = { modelName: model.name, body: body as Uint8Array, jsonLength: undefined };
      const input = { verb: 'infer', ...call, format: 'json', options: {}, borrow } as const;
      const [answer] = (await model.run([input], undefined, scope)).answers;
      if (answer?.kind === 'body' && answer.jsonLength === undefined)
        return [answer.bytes.toString()];
      throw new ConchError('invalid_request', 'A row is JSON, so it cannot hold binary outputs.');
    },

  async trial({ onServer }, { backend, scope: { signal, deadline } }) {
    const model = await backend.model(onServer);
    const needed = model.inputs.filter(({ name }) => !model.optionalInputs.includes(name));
    const request = { inputs: needed.map(blankTensor), outputs: [] };
    try {
      if (model.decoupled) {
        await (await backend.stream(model, request, signal)).responses(() => enough);
        return { outcome: 'answered a stream' };
      }
      const { outputs } = await backend.infer(model, request, { signal, deadline });
      return { outcome: `gave ${outputs.map(describeTensor).join(', ')}` };
    } catch (error) {
      const refusals = ['invalid_tensor', 'invalid_request', 'backend_error'];
      if (!(error instanceof ConchError && refusals.includes(error.code))) throw error;
      return {
        outcome: 'is ready, but refused zeros',
        doubt: `It may need real input: try it through /v2. ${error.message}`,
      };
    }
  },

  propose: { rank: 100, from: () => ({ settings: { task: 'raw' }, questions: [] }) },
};
export default raw;
