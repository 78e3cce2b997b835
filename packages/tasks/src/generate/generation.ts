import { enough, type Responses } from '@conch/backend';
import type { Feed } from '@conch/core';
import type { TokenMeter } from '@conch/pipeline';
import { type AnswerReader, StopFilter, type ToolCall } from '@conch/text/chat';
import type { FinishReason, TokenUsage } from './options.ts';
import type { Params } from './params.ts';
import { ResponseReader } from './response-reader.ts';
import type { Delivery } from './tensors.ts';

export interface Finish {
  reason: FinishReason;
  /** Undefined if the backend does not count tokens. */
  usage: TokenUsage | undefined;
}

export interface IdentifiedCall extends ToolCall {
  id: string;
}

/** What the tokens that arrived together add to one choice. */
export interface Delta {
  index: number;
  /** Comes before the text. */
  reasoning: string;
  text: string;
  toolCalls: IdentifiedCall[] | undefined;
  /** On the last delta of a choice that is whole. */
  finish: Finish | undefined;
}

export type Answer = Delta & { finish: Finish };

/** A reader that throws cancels the model's work. */
export type Generation = Feed<Delta>;

/** For an answer that holds more than text. */
export interface AnswerParser {
  reader: AnswerReader;
  /** Gives a call its id. Throws if it may not be passed on. */
  accept(call: ToolCall): IdentifiedCall;
}

interface Reading {
  index: number;
  params: Params;
  delivery: Delivery;
  meter: TokenMeter;
  /** Goes before the model's text. */
  opening: string;
  parser: AnswerParser | undefined;
}

export function readGeneration(
  responses: Responses,
  { index, params, delivery, meter, opening, parser }: Reading,
): Generation {
  const reader = new ResponseReader(delivery);
  const stops = new StopFilter(params.stops);
  let unsent = opening;

  const deltaOf = (piece: string, isLast: boolean): Delta => {
    if (!parser)
      return { index, reasoning: '', text: piece, toolCalls: undefined, finish: undefined };
    const { reasoning, text, toolCalls } = parser.reader.read(piece, isLast);
    return { index, reasoning, text, toolCalls: toolCalls?.map(parser.accept), finish: undefined };
  };

  const lastDelta = (): Delta => {
    const left = stops.stopped || parser?.reader.isOver;
    const delta = deltaOf(left ? unsent : unsent + stops.push(reader.end()) + stops.end(), true);
    const ending = left || stops.stopped ? 'stop' : reader.reason(params.maxTokens);
    const reason = ending === 'stop' && parser?.reader.called ? 'tool_calls' : ending;
    return { ...delta, finish: { reason, usage: reader.usage } };
  };

  return async (take) => {
    await responses((batch) => {
      meter.arrived(batch.length);
      for (const response of batch) {
        unsent += stops.push(reader.add(response));
        if (stops.stopped) return enough;
      }
      const delta = deltaOf(unsent, false);
      unsent = '';
      take(delta);
      return parser?.reader.isOver ? enough : undefined;
    }).finally(() => meter.end(reader.usage));
    take(lastDelta());
  };
}

/** Reads each choice to its end, as if all of it had arrived at once. */
export async function wholeAnswers(generation: Generation): Promise<Answer[]> {
  const answers: Delta[] = [];
  await generation((delta) => {
    const answer = answers[delta.index];
    if (!answer) {
      answers[delta.index] = delta;
      return;
    }
    answer.reasoning += delta.reasoning;
    answer.text += delta.text;
    if (delta.toolCalls) answer.toolCalls = [...(answer.toolCalls ?? []), ...delta.toolCalls];
    answer.finish = delta.finish;
  });
  return answers as Answer[];
}

/** The same, for a request without `n`. */
export async function wholeAnswer(generation: Generation): Promise<Answer> {
  return (await wholeAnswers(generation))[0] as Answer;
}
