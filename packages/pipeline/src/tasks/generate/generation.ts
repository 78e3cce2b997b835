import type { Responses } from '@conch/backend';
import type { FinishReason, TokenUsage } from '@conch/core/api';
import { StopFilter, type ToolCall, type ToolCallReader } from '@conch/text/chat';
import type { TokenMeter } from '../../token-meter.ts';
import type { Order } from './order.ts';
import { Tally } from './tally.ts';

export interface Finish {
  reason: FinishReason;
  /** Undefined if the backend does not count tokens. */
  usage: TokenUsage | undefined;
}

/** What the tokens that arrived together add to an answer. */
export interface Delta {
  text: string;
  toolCalls: ToolCall[] | undefined;
  /** On the last delta of an answer that is whole. */
  finish: Finish | undefined;
}

/** Leaving it early cancels the model's work. */
export type Generation = AsyncIterable<Delta>;

interface Reading {
  order: Order;
  meter: TokenMeter;
  /** Goes before the model's text. */
  opening: string;
  tools: ToolCallReader | undefined;
}

export async function* readGeneration(
  responses: Responses,
  { order, meter, opening, tools }: Reading,
): Generation {
  const tally = new Tally();
  const stops = new StopFilter(order.stops);
  let text = opening;
  try {
    for await (const batch of responses) {
      meter.arrived(batch.length);
      for (const response of batch) {
        if (!stops.stopped) text += stops.push(tally.add(response));
      }
      if (stops.stopped) break;
      yield { text: tools?.push(text) ?? text, toolCalls: tools?.takeCalls(), finish: undefined };
      text = '';
    }
  } finally {
    meter.end(tally.usage);
  }

  const ending = stops.stopped ? 'stop' : tally.reason(order.maxTokens);
  text += stops.push(tally.end()) + stops.end();
  if (tools) text = tools.push(text) + tools.end();
  const reason = ending === 'stop' && tools?.called ? 'tool_calls' : ending;
  yield { text, toolCalls: tools?.takeCalls(), finish: { reason, usage: tally.usage } };
}

/** Reads a generation to its end, as if all of it had arrived at once. */
export async function wholeAnswer(generation: Generation): Promise<Delta & { finish: Finish }> {
  let text = '';
  let toolCalls: ToolCall[] | undefined;
  for await (const delta of generation) {
    text += delta.text;
    if (delta.toolCalls) toolCalls = [...(toolCalls ?? []), ...delta.toolCalls];
    if (delta.finish) return { text, toolCalls, finish: delta.finish };
  }
  throw new Error('The generation had been read before.');
}
