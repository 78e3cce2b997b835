import { BufferPool, ConchError, copyBytes, type Loan, parseRequest } from '@conch/core';
import {
  chatRequest,
  classifyOptions,
  completionRequest,
  detectOptions,
  embeddingOptions,
  promptOptions,
} from '@conch/core/api';
import type { TaskName } from '@conch/core/settings';
import {
  type AnswerOf,
  chat,
  classifyFields,
  completions,
  detectFields,
  embedImageFields,
  type InputOf,
  type Result,
  type Scope,
  type ServedModel,
  TextError,
  wholeAnswer,
  wholeReply,
  writeEmbedding,
} from '@conch/pipeline';
import type { Content } from '../items/item.ts';

type Query = Record<string, unknown>;

/** How a model's items become results. */
export interface Plan {
  model: ServedModel;
  /** Items share a call until they reach either. */
  fullGroup(): { items: number; bytes: number };
  /** One result for each, as JSON text. Throws if any of them fails. */
  answer(contents: Content[], scope: Scope): Promise<string[]>;
}

type Planner<Name extends TaskName> = (
  model: ServedModel<Name>,
  query: Query,
) => Omit<Plan, 'model'>;
type Borrow = Loan['borrow'];

/** The bytes keep long texts and large photos from sharing one timeout, and one turn of a worker. */
const fullTextGroup = { items: 64, bytes: 64 * 1024 };
const photoGroupBytes = 1024 * 1024;
const buffers = new BufferPool(48 * 1024 * 1024);

const planners: { [Name in TaskName]: Planner<Name> } = {
  detect(model, query) {
    const options = parseRequest(detectOptions, query);
    return byPhoto(model, (photo) => ({ photo, options }), detectFields);
  },

  classify(model, query) {
    const options = parseRequest(classifyOptions, query);
    return byPhoto(model, (photo) => ({ photo, options }), classifyFields);
  },

  embed_image: (model) => byPhoto(model, (photo) => ({ photo, options: {} }), embedImageFields),

  embed(model, query) {
    const { dimensions, encoding_format } = parseRequest(embeddingOptions, typed(query));
    return {
      fullGroup: () => fullTextGroup,
      async answer(contents, scope) {
        const { answer } = await model
          .run({ texts: contents.map(textOf), dimensions }, scope)
          .catch((error: unknown) => {
            throw error instanceof TextError ? error.at(0, 'input') : error;
          });
        return Promise.all(answer.map((embedding) => writeEmbedding(embedding, encoding_format)));
      },
    };
  },

  generate(model, query) {
    const { mode = model.settings.chat_template ? 'chat' : 'completion', system } = parseRequest(
      promptOptions,
      query,
    );
    if (system && mode !== 'chat')
      throw new ConchError('invalid_request', 'system: needs mode=chat.', { param: 'system' });
    const options = typed(query);
    const opening = system ? [{ role: 'system', content: system }] : [];
    const requestFor = (text: string) =>
      mode === 'chat'
        ? parseRequest(chatRequest, {
            ...options,
            messages: [...opening, { role: 'user', content: text }],
          })
        : parseRequest(completionRequest, { ...options, prompt: text });
    // So that a wrong option is refused once, and not in every row.
    requestFor('?');
    return singly(async (content, scope) => {
      const { answer } = await model.run(requestFor(textOf(content)), scope);
      const dialect = mode === 'chat' ? chat : completions;
      return JSON.stringify(wholeReply(dialect, model.name, await wholeAnswer(answer)));
    });
  },

  raw: (model) =>
    singly(async (content, scope, borrow) => {
      const given =
        'bytes' in content
          ? content.bytes
          : Buffer.from('json' in content ? content.json : textOf(content));
      const call = { modelName: model.name, body: shared(given, borrow), jsonLength: undefined };
      const { answer } = await model.run(
        { verb: 'infer', ...call, format: 'json', options: {}, borrow },
        scope,
      );
      if (answer.kind === 'body' && answer.jsonLength === undefined) return answer.bytes.toString();
      throw new ConchError('invalid_request', 'A row is JSON, so it cannot hold binary outputs.');
    }),
};

/** `query` holds the single route's options, as a URL has them. Throws if one is wrong. */
export function planFor(model: ServedModel, query: Query): Plan {
  const given = Object.fromEntries(Object.entries(query).filter(([, value]) => value !== ''));
  return { model, ...(planners[model.task] as Planner<TaskName>)(model, given) };
}

/** `borrow` lends reused memory that workers can see, until `work` ends. */
async function lending<T>(work: (borrow: Borrow) => Promise<T>): Promise<T> {
  const { borrow, repay } = buffers.loan();
  try {
    return await work(borrow);
  } finally {
    repay();
  }
}

function singly(
  answer: (content: Content, scope: Scope, borrow: Borrow) => Promise<string>,
): Omit<Plan, 'model'> {
  return {
    fullGroup: () => ({ items: 1, bytes: 0 }),
    answer: ([content], scope) =>
      lending(async (borrow) => [await answer(content as Content, scope, borrow)]),
  };
}

function byPhoto<Name extends TaskName>(
  model: ServedModel<Name>,
  inputFor: (photo: Uint8Array) => InputOf<Name>,
  fieldsOf: (result: Result<AnswerOf<Name>>) => object,
): Omit<Plan, 'model'> {
  return {
    fullGroup: () => ({ items: model.groupSize, bytes: photoGroupBytes }),
    answer: (contents, scope) =>
      lending(async (borrow) => {
        const inputs = contents.map((content) => inputFor(shared(photoOf(content), borrow)));
        const result = await model.runEach(inputs, scope);
        return result.answer.map((answer) =>
          JSON.stringify({ ...fieldsOf({ ...result, answer }), status: 'success' }),
        );
      }),
  };
}

function photoOf(content: Content): Uint8Array {
  if ('bytes' in content) return content.bytes;
  throw wrongKind('a photo: a file, or "image" in a JSON line');
}

function shared(bytes: Uint8Array, borrow: Borrow): Buffer {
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

/** For options that their own route takes as JSON. `stop=5` still means the text "5". */
function typed({ model: _model, ...query }: Query): Query {
  const read = ([key, value]: [string, unknown]): [string, unknown] => {
    try {
      const parsed: unknown = typeof value === 'string' ? JSON.parse(value) : value;
      return [key, key === 'stop' && !Array.isArray(parsed) ? value : parsed];
    } catch {
      return [key, value];
    }
  };
  return Object.fromEntries(Object.entries(query).map(read));
}
