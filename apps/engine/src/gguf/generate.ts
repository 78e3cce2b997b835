import { randomInt } from 'node:crypto';
import type {
  LlamaContextSequence,
  LlamaModel,
  SequenceEvaluateOptions,
  Token,
} from 'node-llama-cpp';
import { importRuntime } from '../import-runtime.ts';
import { Detokenizer } from './detokenizer.ts';
import { type PreparedRequest, promptChunkTokens } from './prepare-request.ts';
import type { TokenStep } from './vllm-tensors.ts';

const { LlamaGrammarEvaluationState } = await importRuntime('node-llama-cpp');

/** llama.cpp's seeds have 32 bits, and the highest means "random". */
const seedCount = 2 ** 32 - 1;

/**
 * Clearing a sequence takes a lock that node-llama-cpp holds for as long as any other sequence has
 * work queued. Running sequences wait for this, or a new request could not start until they end.
 */
let clearing: Promise<unknown> = Promise.resolve();

export async function* generate(
  sequence: LlamaContextSequence,
  request: PreparedRequest,
  signal: AbortSignal,
): AsyncIterable<TokenStep> {
  const { model } = sequence;
  const { prompt, sampling, maxTokens } = request;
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
  const detokenizer = new Detokenizer(
    (tokens, before) => model.detokenize(tokens, !sampling.skip_special_tokens, before),
    prompt,
    [sampling.stop ?? []].flat(),
  );
  for await (const token of sequence.evaluate(unread, samplerOptions(model, request, generated))) {
    signal.throwIfAborted();
    generated.push(token);
    const ends =
      (model.isEogToken(token) && !sampling.ignore_eos) || sampling.stop_token_ids?.includes(token);
    let text = ends ? '' : detokenizer.add(token);
    let finishReason: TokenStep['finishReason'];
    if (ends || detokenizer.stopped) finishReason = 'stop';
    else if (generated.length === maxTokens) finishReason = 'length';
    if (finishReason) text += detokenizer.end();
    yield { text, promptTokens: prompt.length, finishReason };
    if (finishReason) return;
    await clearing;
  }
  throw new Error('llama.cpp stopped giving tokens');
}

function samplerOptions(
  model: LlamaModel,
  { sampling, grammar, maxTokens }: PreparedRequest,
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
