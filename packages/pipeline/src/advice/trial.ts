import { type Backend, enough } from '@conch/backend';
import { ConchError, quote } from '@conch/core';
import { chatRequest, classifyOptions, completionRequest, detectOptions } from '@conch/core/api';
import type { TaskName } from '@conch/core/settings';
import { describeTensor } from '@conch/tensor';
import { Scope } from '../scope.ts';
import type { ServedModel } from '../served-model.ts';
import { wholeAnswer } from '../tasks/generate/generation.ts';
import { blankPhoto, blankTensor } from './blank-inputs.ts';
import { tryPositions } from './detector-trial.ts';

export interface Trial {
  /** What came back, in a few words. */
  outcome: string;
  /** What may be wrong although nothing failed, and how to mend it. */
  doubt?: string | undefined;
}

interface Means {
  backend: Backend;
  timeoutMs: number;
  /** Without one, models are shown a blank. */
  photo: Uint8Array | undefined;
}

type Attempt<Name extends TaskName> = (
  model: ServedModel<Name>,
  scope: Scope,
  means: Means,
) => Promise<Trial>;

/** Runs a model as a request would, past the cache. Rejects with what a caller would be told. */
export async function tryModel<Name extends TaskName>(
  model: ServedModel<Name>,
  means: Means,
): Promise<Trial> {
  await model.check();
  const scope = new Scope(means.timeoutMs);
  scope.useCache = false;
  try {
    return await attempts[model.task](model, scope, means);
  } finally {
    scope.end();
  }
}

const attempts: { [Name in TaskName]: Attempt<Name> } = {
  async detect(model, scope, { backend, photo }) {
    const options = detectOptions.parse({});
    const shown = photo ?? blankPhoto();
    const { answer } = await model.run({ photo: shown, options }, scope);
    const onServer = await backend.model(model.onServer);
    const doubt = await tryPositions(backend, onServer, model.settings, shown, scope);
    if (!photo) return { outcome: 'read a blank photo', doubt };
    const names = [...new Set(answer.detections.map(({ class_name }) => class_name))];
    if (names.length > 0) return { outcome: `found ${names.map(quote).join(', ')}`, doubt };
    return {
      outcome: 'found nothing',
      doubt:
        `If the photo shows something that it knows, check its preset and "image". ${doubt ?? ''}`.trim(),
    };
  },

  async classify(model, scope, { photo }) {
    const options = classifyOptions.parse({ top_k: 10_000 });
    const { answer } = await model.run({ photo: photo ?? blankPhoto(), options }, scope);
    const best = answer.predictions[0]?.class_name;
    const raw = answer.predictions.find(({ confidence }) => Math.abs(confidence - 0.5) > 0.51);
    return {
      outcome: photo ? `saw ${quote(best)}` : 'read a blank photo',
      doubt:
        raw &&
        `It gave a confidence of ${raw.confidence}, outside 0..1. Unless you want raw scores, change activation from none to softmax or sigmoid.`,
    };
  },

  async embed_image(model, scope, { photo = blankPhoto() }) {
    const { answer } = await model.run({ photo, options: {} }, scope);
    return { outcome: `gave a vector of ${answer.embeddings[0]?.length} numbers` };
  },

  async embed(model, scope) {
    const { answer } = await model.run({ texts: ['Hello'] }, scope);
    return { outcome: `gave a vector of ${answer[0]?.vector.length} numbers` };
  },

  async generate(model, scope) {
    const chats = model.settings.chat_template !== undefined;
    const brief = { max_tokens: 8, temperature: 0 };
    const input = chats
      ? chatRequest.parse({ messages: [{ role: 'user', content: 'Hello' }], ...brief })
      : completionRequest.parse({ prompt: 'Hello', ...brief });
    const { text } = await wholeAnswer((await model.run(input, scope)).answer);
    return {
      outcome: `said ${quote(text)}`,
      doubt: chats ? undefined : 'It serves only /v1/completions until you set its chat_template.',
    };
  },

  async raw({ onServer }, { signal, deadline }, { backend }) {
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
};
