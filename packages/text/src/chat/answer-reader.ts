import type { Tool } from '@conch/core/api';
import { ChannelSplitter } from './channels.ts';
import { type Opening, TagSplitter, type ThinkingSink, type ThinkingTags } from './thinking.ts';
import { CallReader } from './tools/call-reader.ts';
import type { ToolCall, ToolFormat } from './tools/format.ts';

export type ThinkingFormat = ThinkingTags | 'channels';

export interface AnswerFormat {
  thinking: ThinkingFormat;
  /** Whether the prompt ends inside the thinking or, for channels, inside the final message. */
  isOpen: Opening;
  /** Whether thinking is given apart from the text. */
  separate: boolean;
  calls?: { format: ToolFormat; tools: readonly Tool[]; parallel: boolean } | undefined;
}

export interface AnswerParts {
  text: string;
  reasoning: string;
  /** Those that have become whole. */
  toolCalls: ToolCall[] | undefined;
}

/** Reads a model's text as it comes. Calls are looked for only outside its thinking. */
export class AnswerReader {
  called = false;
  /** Whether the model has begun a second call where only one is wanted. */
  isOver = false;
  readonly #splitter: TagSplitter | ChannelSplitter;
  readonly #calls: CallReader | undefined;
  #parts: AnswerParts = { text: '', reasoning: '', toolCalls: undefined };

  constructor({ thinking, isOpen, separate, calls }: AnswerFormat) {
    const text = (piece: string): void => {
      if (!this.isOver) this.#parts.text += piece;
    };
    const opened = (): void => {
      this.isOver ||= this.called && !calls?.parallel;
    };
    const call = (whole: ToolCall): void => {
      opened();
      if (!this.isOver) this.#parts.toolCalls = [...(this.#parts.toolCalls ?? []), whole];
      this.called = true;
    };
    const reader = calls && new CallReader(calls.format, calls.tools, { text, opened, call });
    const answer = reader ? (piece: string): void => reader.push(piece) : text;
    const reasoning = (piece: string): void => {
      this.#parts.reasoning += piece;
    };
    const sink: ThinkingSink = separate
      ? { thinking: reasoning, markup: () => {}, answer }
      : { thinking: text, markup: text, answer };
    this.#calls = reader;
    this.#splitter =
      thinking === 'channels'
        ? new ChannelSplitter(isOpen !== false, sink)
        : new TagSplitter(thinking, isOpen, sink);
  }

  /** What this piece adds. With `isLast`, also all that was held back. */
  read(piece: string, isLast = false): AnswerParts {
    this.#splitter.push(piece);
    if (isLast) {
      this.#splitter.end();
      this.#calls?.end();
    }
    const parts = this.#parts;
    this.#parts = { text: '', reasoning: '', toolCalls: undefined };
    return parts;
  }
}
