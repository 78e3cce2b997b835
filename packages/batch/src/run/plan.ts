import { BufferPool, ConchError, copyBytes, type Loan } from '@conch/core';
import { InputError, type Scope, type ServedModel } from '@conch/pipeline';
import { answererFor, inputKindFor, type Result, taskOf } from '@conch/tasks';
import type { InputKind, Inputs } from '@conch/tasks/contracts';
import type { Content } from '../items/item.ts';

/** How a model's items become results. */
export interface Plan {
  model: ServedModel;
  /** Items share a call until they reach either. */
  fullGroup(): { items: number; bytes: number };
  /** One result for each. Throws if any of them fails. */
  answer(contents: Content[], scope: Scope): Promise<Result[]>;
}

const buffers = new BufferPool(48 * 1024 * 1024);

/** `query` holds the single route's options, which may name any model that is `granted`. Throws if one is wrong. */
export function planFor(
  model: ServedModel,
  query: Record<string, unknown>,
  granted: readonly ServedModel[] = [],
): Plan {
  const kind = inputKindFor(model);
  const takesTexts = kind === 'text' || taskOf(model).contract.takesTexts;
  const given = Object.entries(query).filter(([, value]) => value !== '');
  const answer = answererFor(model, Object.fromEntries(given), granted);
  // Keeps long texts and large photos from sharing one timeout, and one turn of a worker.
  const bytes = takesTexts ? 64 * 1024 : 1024 * 1024;
  return {
    model,
    fullGroup: () => ({ items: model.groupSize, bytes }),
    async answer(contents, scope) {
      const { borrow, repay } = buffers.loan();
      try {
        const inputs = contents.map((content) =>
          takesTexts && 'text' in content ? content.text : inputOf(content, kind, borrow),
        );
        return await answer(inputs, scope, borrow);
      } catch (error) {
        throw error instanceof InputError ? error.at(0, 'input') : error;
      } finally {
        repay();
      }
    },
  };
}

function inputOf(content: Content, kind: InputKind, borrow: Loan['borrow']): Inputs[InputKind] {
  if (kind === 'image' && !('bytes' in content))
    throw wrongKind('a photo: a file, or "image" in a JSON line');
  if (kind === 'text') return textOf(content);
  const bytes =
    'bytes' in content
      ? content.bytes
      : Buffer.from('json' in content ? content.json : textOf(content));
  // Into reused memory that workers can see.
  const copy = borrow(bytes.length).subarray(0, bytes.length);
  copyBytes(bytes, copy, 0);
  return copy;
}

function textOf(content: Content): string {
  if ('text' in content) return content.text;
  throw wrongKind('a text: a cell of a CSV, a .txt file, or a string as "input" in a JSON line');
}

function wrongKind(expected: string): ConchError {
  return new ConchError('invalid_request', `This model takes ${expected}.`);
}
