import { languageModel, startTriton, temporaryFolder } from '@conch/testkit';
import { alternate } from '../../compare.ts';
import {
  besideName,
  type Contender,
  startConchContender,
  startPythonContender,
} from '../../contenders.ts';
import { figure, findings, formatSpread, megabytes, table } from '../../report.ts';
import { spread } from '../../score.ts';
import type { Suite } from '../../suite.ts';
import {
  busyStreams,
  holdStreams,
  idleStreams,
  model,
  streamTokens,
  type TokenRound,
  timeFirstTokens,
  tokenIntervalMs,
} from './measures.ts';
import { openChat, openDirect, token } from './streams.ts';

interface Variant {
  contender: Contender;
  rounds: TokenRound[];
  addedMs: number;
  peakBytes: number;
}

/** Streamed chat: Conch against a FastAPI gateway. */
export const tokens: Suite = {
  name: 'tokens',
  async run(plan, { beside }) {
    const folder = temporaryFolder('scripts');
    const triton = await startTriton({ models: [languageModel(model, 'vllm', { folder })] });
    const python = variantFor(
      await startPythonContender('FastAPI', 'chat_gateway.py', [triton.address, model]),
    );
    const settings = {
      backends: [triton.address],
      models: { [model]: { task: 'generate', preset: 'vllm', chat_template: 'chatml' } },
    };
    const conch = variantFor(await startConchContender('Conch', settings));
    const others = [python];
    if (beside) others.push(variantFor(await startConchContender(besideName, settings, beside)));
    const variants = [conch, ...others];

    for (const { contender } of variants) await streamTokens(contender, plan.warmUpSeconds);
    for (let round = 1; round <= plan.rounds; round++) {
      for (const { contender, rounds } of alternate(variants, round)) {
        console.error(`Tokens: round ${round} of ${plan.rounds}, ${contender.name}`);
        rounds.push(await streamTokens(contender, plan.seconds));
      }
    }
    const times = await timeFirstTokens([
      () => openDirect(triton.httpAddress, model, [token]),
      ...variants.map(
        ({ contender }) =>
          () =>
            openChat(contender.url, model, [token]),
      ),
    ]);
    const [directMs = Number.NaN, ...throughMs] = times.map((each) => spread(each).median);
    for (const [index, variant] of variants.entries()) {
      variant.addedMs = Number(throughMs[index]) - directMs;
      variant.peakBytes = await holdStreams(variant.contender, folder);
      await variant.contender.stop();
    }
    await triton.stop();

    return [
      '## Tokens',
      `${busyStreams} streamed chats at once, each ${plan.seconds} s of one token every ` +
        `${tokenIntervalMs} ms, from a scripted model with vLLM's tensors on real Triton. Every ` +
        `answer is checked. CPU includes opening the streams, and is the median of ${plan.rounds} ` +
        'alternating rounds, with the range in brackets. The added time is the median to the first ' +
        `token with one client, less the ${figure(directMs)} ms that Triton's own HTTP port takes. ` +
        'FastAPI has the three `MALLOC_` variables that Conch sets for itself.',
      table(
        [
          'Gateway',
          'CPU µs per token',
          'Tokens a second',
          'Tokens a chunk',
          'Added ms',
          `Memory, ${idleStreams} streams`,
        ],
        variants.map((variant) => [
          variant.contender.name,
          formatSpread(spreadOf(variant, 'cpuMicrosPerToken')),
          figure(spreadOf(variant, 'tokensPerSecond').median),
          figure(spreadOf(variant, 'tokensPerChunk').median),
          figure(variant.addedMs),
          megabytes(variant.peakBytes),
        ]),
      ),
      findings(others.map((other) => compareCpu(other, conch))),
    ].join('\n\n');
  },
};

function variantFor(contender: Contender): Variant {
  return { contender, rounds: [], addedMs: Number.NaN, peakBytes: Number.NaN };
}

function spreadOf({ rounds }: Variant, measure: keyof TokenRound): ReturnType<typeof spread> {
  return spread(rounds.map((round) => round[measure]));
}

function compareCpu(other: Variant, conch: Variant): string {
  const cpuOf = (variant: Variant): number => spreadOf(variant, 'cpuMicrosPerToken').median;
  return `CPU per token of ${other.contender.name} ÷ Conch: ${figure(cpuOf(other) / cpuOf(conch))}.`;
}
