import { enough, type Responses } from '@conch/backend';
import type { Feed } from '@conch/core';
import type { TokenMeter } from '@conch/pipeline';
import { StopFilter, type ToolCall, type ToolCallReader } from '@conch/text/chat';
import type { FinishReason, TokenUsage } from './options.ts';
import type { GenerationParams } from './params.ts';
import { ResponseReader } from './response-reader.ts';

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

/** A reader that throws cancels the model's work. */
export type Generation = Feed<Delta>;

interface Reading {
  params: GenerationParams;
  meter: TokenMeter;
  /** Goes before the model's text. */
  opening: string;
  tools: ToolCallReader | undefined;
}

export function readGeneration(
  responses: Responses,
  { params, meter, opening, tools }: Reading,
): Generation {
  const reader = new ResponseReader();
  const stops = new StopFilter(params.stops);
  let unsent = opening;

  const lastDelta = (): Delta => {
    const ending = stops.stopped ? 'stop' : reader.reason(params.maxTokens);
    const rest = unsent + stops.push(reader.end()) + stops.end();
    const text = tools ? tools.push(rest) + tools.end() : rest;
    const reason = ending === 'stop' && tools?.called ? 'tool_calls' : ending;
    return { text, toolCalls: tools?.takeCalls(), finish: { reason, usage: reader.usage } };
  };

  return async (take) => {
    await responses((batch) => {
      meter.arrived(batch.length);
      for (const response of batch) {
        unsent += stops.push(reader.add(response));
        if (stops.stopped) return enough;
      }
      const text = tools?.push(unsent) ?? unsent;
      unsent = '';
      return void take({ text, toolCalls: tools?.takeCalls(), finish: undefined });
    }).finally(() => meter.end(reader.usage));
    take(lastDelta());
  };
}

/** Reads a generation to its end, as if all of it had arrived at once. */
export function wholeAnswer(generation: Generation): Promise<Delta & { finish: Finish }> {
  return new Promise((resolve, reject) => {
    let text = '';
    let toolCalls: ToolCall[] | undefined;
    generation((delta) => {
      text += delta.text;
      if (delta.toolCalls) toolCalls = [...(toolCalls ?? []), ...delta.toolCalls];
      if (delta.finish) resolve({ text, toolCalls, finish: delta.finish });
    }).catch(reject);
  });
}
