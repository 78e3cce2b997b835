// What every task on a text encoder shares: cache keys, tokenizing, and calls grouped by length.
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { freeBytes } from '@conch/core';
import { InputError, type Runner, type TaskContext, type UnaryCall } from '@conch/pipeline';
import { aligned, largeTensorBytes } from '@conch/pipeline/steps';
import { rawByteLength, rawBytes, sliceStorage, type Tensor } from '@conch/tensor';
import {
  type Batch,
  groupByLength,
  type InputPlan,
  stringInputs,
  type TokenRow,
  tokenInputs,
  tokenShapes,
} from '@conch/text/encoder';
import { chooseOutput } from '../outputs.ts';
import { type Part, textMerger } from './merger.ts';
import type { TextSettings } from './settings.ts';
import { writeInputs } from './steps.ts';
import { type TokenizeOptions, type Tokens, tokenizeAll } from './tokenize.ts';

/** What every text's answer has. */
export interface Counted {
  /** 0 if the model takes raw strings and has no tokenizer to count with. */
  tokens: number;
  truncated: boolean;
}

/** A task's own part. */
export interface TextTask<Options, Value> {
  operation: Parameters<TaskContext['countInputTokens']>[0];
  output: string;
  /** The most that a call's output takes, for one that may be large. */
  outputBytes?(batch: Batch): number;
  /** All of the options that shapes an answer. */
  cacheKey(options: Options): string;
  /** The texts as the model gets them. Throws if an option is wrong. */
  feed?(texts: readonly string[], options: Options): readonly string[];
  /** Overrides the settings for one request. */
  tokenizing?(options: Options): Partial<TokenizeOptions>;
  /** A value for each text of a call. `lengths` are their tokens, without the padding. */
  read(
    output: Tensor,
    batch: Batch & { lengths: number[] },
    options: Options,
    context: TaskContext,
  ): Value[] | Promise<Value[]>;
}

/** Sizes a batch when there is no tokenizer. */
const charactersPerToken = 4;
/** Says that an answer could be cached, where none will be. */
const unused: string[] = [];

export function textRunner<Options extends object, Value extends object>(
  { tokenizer, long_text, pad_id }: TextSettings,
  plan: InputPlan,
  task: TextTask<Options, Value>,
): Runner<string, Options, Value & Counted> {
  let digest = tokenizer === undefined ? '' : undefined;
  const sharedKeys = new WeakMap<Options, string>();

  async function tokensOf(texts: readonly string[], options: Options, context: TaskContext) {
    const usual = { maxLength: plan.maxLength, truncate: long_text === 'truncate' };
    const tokenizing = { ...usual, ...task.tokenizing?.(options) };
    // With a query, an empty text still makes a pair.
    const empty = tokenizing.query === undefined ? texts.indexOf('') : -1;
    if (empty !== -1) throw new InputError('invalid_request', 'is empty', empty);
    if (tokenizer === undefined) return { rows: [], padId: 0 } satisfies Tokens as Tokens;
    return tokenizeAll(tokenizer, texts, tokenizing, context);
  }

  const requestFor = (batch: Batch, { texts, rows, padId }: Part, context: TaskContext) => ({
    inputs: plan.takesStrings
      ? stringInputs(plan, batch, texts)
      : inputsFor(plan, batch, rows, padId, context),
    outputs: [{ name: task.output, byteLength: task.outputBytes?.(batch) ?? 0 }],
  });

  return {
    groupSize: () => 64,
    merger: textMerger(plan, requestFor),

    cacheKey(text, options, { caches }) {
      if (!caches) return unused;
      // The settings have only the tokenizer's path, and another file may have had that path before.
      digest ??= digestOf(tokenizer as string);
      if (digest === undefined) return undefined;
      if (!sharedKeys.has(options)) sharedKeys.set(options, `${digest} ${task.cacheKey(options)}`);
      return [sharedKeys.get(options) as string, text];
    },

    async calls(given, options, context) {
      const texts = task.feed?.(given, options) ?? given;
      const { rows, padId } = await tokensOf(texts, options, context);
      const lengths = texts.map(
        (text, index) => rows[index]?.length ?? Math.ceil(text.length / charactersPerToken),
      );
      const batches = groupByLength(lengths, plan);
      let unanswered = batches.length;
      return batches.map((batch): UnaryCall<Value & Counted> => {
        const pick = <T>(all: readonly T[]): T[] => batch.indexes.map((index) => all[index] as T);
        const { length } = batch;
        const part = { texts: pick(texts), rows: pick(rows), length, padId: pad_id ?? padId };
        // A request of several calls, or of one that is half full, gains little by sharing.
        const merges =
          batches.length === 1 &&
          !plan.fixedRows &&
          2 * batch.rows <= plan.maxRows &&
          2 * batch.rows * length <= plan.maxTokens;
        return {
          ...requestFor(batch, part, context),
          positions: batch.indexes,
          part: merges ? part : undefined,
          async decode({ outputs }) {
            // A merged call may still be reading the tokens.
            if (--unanswered === 0 && !merges) freeTokens(rows);
            const output = chooseOutput(outputs, task.output);
            const sized = { ...batch, lengths: pick(lengths) };
            const values = await task.read(output, sized, options, context);
            return pick(rows).map((row: Tokens['rows'][number] | undefined, index) =>
              Object.assign(values[index] as Value, {
                tokens: row?.length ?? 0,
                truncated: row?.truncated ?? false,
              }),
            );
          },
        };
      });
    },

    record(answers, context) {
      context.countInputTokens(task.operation, tokensIn(answers));
    },
  };
}

export function tokensIn(answers: readonly Counted[]): number {
  return answers.reduce((sum, { tokens }) => sum + tokens, 0);
}

function freeTokens(rows: readonly TokenRow[]): void {
  for (const tokens of new Set(rows.map((row) => row.tokens))) freeBytes(rawBytes(tokens));
}

/** Large tensors are written straight into their slot. */
function inputsFor(
  plan: InputPlan,
  batch: Batch,
  rows: TokenRow[],
  padId: number,
  context: TaskContext,
): UnaryCall<unknown>['inputs'] {
  let byteLength = 0;
  const layout = tokenShapes(plan, batch).map((spec) => {
    const start = byteLength;
    byteLength += aligned(rawByteLength(spec));
    return { spec, start };
  });
  if (byteLength < largeTensorBytes) return tokenInputs(plan, batch, rows, padId);
  return {
    byteLength,
    async encode(open) {
      const slot = await open();
      const tensors = layout.map(({ spec, start }) => ({
        ...spec,
        data: sliceStorage(slot, start, rawByteLength(spec)),
      }));
      const places = tensors.map(({ data }) => data);
      await context.step(writeInputs, [plan, batch, rows, padId, places], byteLength);
      return tensors;
    },
  };
}

/** Undefined if the file cannot be read. Tokenizing then says what is wrong with it. */
function digestOf(path: string): string | undefined {
  try {
    return hash('sha256', readFileSync(path), 'base64url');
  } catch {
    return undefined;
  }
}
