import type { InferResponse } from '@conch/backend';
import { ConchError } from '@conch/core';
import type { Merger, TaskContext, UnaryCall } from '@conch/pipeline';
import { bytesOf, describeTensor, readNumbers, type Tensor } from '@conch/tensor';
import type { Batch, InputPlan, TokenRow } from '@conch/text/encoder';

/** The texts of one request's call. */
export interface Part {
  texts: string[];
  rows: TokenRow[];
  length: number;
  padId: number;
}

type Request = Pick<UnaryCall<unknown>, 'inputs' | 'outputs'>;

/** This much padding costs less than a second call would. */
const freePadding = 256;
/** Of a result's size. FP16 on a GPU rounds less than this differently, and INT8 more. */
const tolerance = 0.005;

/** Joins texts of several requests, by length and within the plan's budget of tokens. */
export function textMerger(
  plan: InputPlan,
  requestFor: (batch: Batch, part: Part, context: TaskContext) => Request,
): Merger<Part> {
  const rowsIn = (parts: readonly Part[]): number =>
    parts.reduce((sum, { texts }) => sum + texts.length, 0);
  const tokensIn = ({ texts, length }: Part): number => texts.length * length;

  return {
    isFull: (parts) =>
      rowsIn(parts) >= plan.maxRows ||
      parts.reduce((sum, part) => sum + tokensIn(part), 0) >= plan.maxTokens,

    select([oldest, ...others]: [Part, ...Part[]]) {
      const distance = ({ length }: Part): number => Math.abs(length - oldest.length);
      const chosen = [oldest];
      let [rows, length, tokens] = [oldest.texts.length, oldest.length, tokensIn(oldest)];
      for (const part of others.sort((a, b) => distance(a) - distance(b))) {
        if (distance(part) > 0 && !plan.mixesLengths) break;
        const next = [
          rows + part.texts.length,
          Math.max(length, part.length),
          tokens + tokensIn(part),
        ] as const;
        const budget = Math.min(plan.maxTokens, 2 * next[2] + freePadding);
        if (next[0] > plan.maxRows || next[0] * next[1] > budget) continue;
        [rows, length, tokens] = next;
        chosen.push(part);
      }
      return chosen;
    },

    merge(parts, context) {
      const whole = {
        texts: parts.flatMap(({ texts }) => texts),
        rows: parts.flatMap(({ rows }) => rows),
        length: Math.max(...parts.map(({ length }) => length)),
        padId: parts[0]?.padId ?? 0,
      };
      const batch = {
        indexes: [...whole.texts.keys()],
        rows: whole.texts.length,
        length: whole.length,
      };
      return {
        ...requestFor(batch, whole, context),
        async decode(response) {
          let first = 0;
          return parts.map((part) => {
            const outputs = response.outputs.map((output) =>
              shareOf(output, batch, first, part, plan),
            );
            first += part.texts.length;
            return { ...response, outputs };
          });
        },
      };
    },

    agree(alone, together) {
      const [own, shared] = [alone.map(firstRow), together.map(firstRow)];
      // Equal texts are no evidence: they would not change each other's range.
      if (own.every((row) => isClose(row, own[0] ?? []))) return undefined;
      return own.every((row, at) => isClose(row, shared[at] ?? []));
    },
  };
}

/** A copy of one part's rows, without the padding that only its neighbours needed. */
function shareOf(output: Tensor, batch: Batch, first: number, part: Part, plan: InputPlan): Tensor {
  const [rows, tokens, ...inner] = output.shape;
  if (rows !== batch.rows) {
    const message = `It was sent ${batch.rows} texts, but gave ${describeTensor(output)}.`;
    throw new ConchError('model_mismatch', message);
  }
  const bytes = bytesOf(output.data);
  const stride = bytes.length / rows;
  const perToken = !plan.takesStrings && inner.length === 1 && tokens === batch.length;
  const kept = perToken ? (stride / batch.length) * part.length : stride;
  const data = Buffer.concat(
    part.texts.map((_, row) => bytes.subarray((first + row) * stride).subarray(0, kept)),
  );
  const shape = output.shape.with(0, part.texts.length);
  return { ...output, data, shape: perToken ? shape.with(1, part.length) : shape };
}

/** All that the model gave for a part's first text, which is its longest and so has no padding. */
function firstRow({ outputs }: InferResponse): number[] {
  return outputs.flatMap((output) => {
    const numbers = Array.from(readNumbers(output));
    return numbers.slice(0, numbers.length / (output.shape[0] ?? 1));
  });
}

function isClose(a: number[], b: number[]): boolean {
  const squares = (values: number[]): number => values.reduce((sum, value) => sum + value ** 2, 0);
  const error = squares(a.map((value, at) => value - (b[at] ?? Number.NaN)));
  return a.length === b.length && error <= tolerance ** 2 * Math.max(squares(a), 1);
}
