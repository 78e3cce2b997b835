import { randomInt } from 'node:crypto';
import type {
  LlamaContextSequence,
  LlamaModel,
  SequenceEvaluateOptions,
  Token,
} from 'node-llama-cpp';
import { importRuntime } from '../import-runtime.ts';
import { type Plan, promptChunkTokens } from './plan.ts';
import { Transcript } from './transcript.ts';
import type { Step } from './vllm-tensors.ts';

const { LlamaGrammarEvaluationState } = await importRuntime('node-llama-cpp');

/** llama.cpp's seeds have 32 bits, and the highest means "random". */
const seedCount = 2 ** 32 - 1;

/**
 * Clearing a sequence takes a lock that node-llama-cpp holds for as long as any other sequence has
 * work queued. Busy ones would keep a newcomer out until they end, so they wait for this.
 */
let clearing: Promise<unknown> = Promise.resolve();

export async function* generate(
  sequence: LlamaContextSequence,
  plan: Plan,
  signal: AbortSignal,
): AsyncIterable<Step> {
  const { model } = sequence;
  const { prompt, sampling, maxTokens } = plan;
  const unread = [...prompt];
  const cleared = sequence.clearHistory();
  clearing = cleared.catch(() => {});
  await cleared;
  while (unread.length > promptChunkTokens) {
    await sequence.evaluateWithoutGeneratingNewTokens(unread.splice(0, promptChunkTokens));
    await clearing;
    signal.throwIfAborted();
  }

  const generated: Token[] = [];
  const transcript = new Transcript(
    (tokens, before) => model.detokenize(tokens, !sampling.skip_special_tokens, before),
    prompt,
    [sampling.stop ?? []].flat(),
  );
  for await (const token of sequence.evaluate(unread, samplerOptions(model, plan, generated))) {
    signal.throwIfAborted();
    generated.push(token);
    const ends =
      (model.isEogToken(token) && !sampling.ignore_eos) || sampling.stop_token_ids?.includes(token);
    let text = ends ? '' : transcript.add(token);
    let finishReason: Step['finishReason'];
    if (ends || transcript.stopped) finishReason = 'stop';
    else if (generated.length === maxTokens) finishReason = 'length';
    if (finishReason) text += transcript.end();
    yield { text, promptTokens: prompt.length, finishReason };
    if (finishReason) return;
    await clearing;
  }
  throw new Error('llama.cpp stopped giving tokens');
}

function samplerOptions(
  model: LlamaModel,
  { sampling, grammar, maxTokens }: Plan,
  generated: Token[],
): SequenceEvaluateOptions {
  // The library's own default is the current second, which would give callers the same answer.
  const seed = sampling.seed ?? randomInt(seedCount);
  const penalized =
    sampling.repetition_penalty !== 1 || sampling.presence_penalty || sampling.frequency_penalty;
  return {
    temperature: sampling.temperature,
    topP: sampling.top_p,
    topK: sampling.top_k,
    minP: sampling.min_p,
    seed: ((seed % seedCount) + seedCount) % seedCount,
    yieldEogToken: true,
    ...(grammar && { grammarEvaluationState: new LlamaGrammarEvaluationState({ model, grammar }) }),
    ...(penalized && {
      repeatPenalty: {
        punishTokens: () => generated,
        maxPunishTokens: maxTokens,
        penalty: sampling.repetition_penalty,
        presencePenalty: sampling.presence_penalty,
        frequencyPenalty: sampling.frequency_penalty,
      },
    }),
  };
}
