import type { TaskSettings } from '@conch/core/settings';
import type { z } from 'zod';

/** What each kind of input is to a task. JSON and tensors stay bytes until a worker parses them. */
export interface Inputs {
  image: Uint8Array;
  text: string;
  json: Uint8Array;
  tensors: Uint8Array;
}

export type InputKind = keyof Inputs;

/** What a table of results was asked with. A stored job's model may no longer have settings. */
export interface TableRequest {
  options: Readonly<Record<string, unknown>>;
  settings?: Readonly<Record<string, unknown>> | undefined;
}

/** What a task is. It loads nothing heavier than zod, so anything may import it. */
export interface Contract extends TaskSettings {
  /** `import.meta.url`. The task's `run` module lies beside it. */
  url: string;
  input: InputKind | ((settings: never) => InputKind);
  /** For a task of JSON whose answerer takes a batch's texts too, as strings. */
  takesTexts?: boolean;
  /** What a request or a batch may ask for. */
  options: z.ZodObject;
  /** One input's result. */
  result: z.ZodObject;
  /** Its own route. Every task also answers at `/v1/run`. */
  route?: {
    path: string;
    summary: string;
    /** Pictures that its run can `draw` in place of JSON. */
    formats?: readonly ('jpeg' | 'png' | 'webp')[];
    /** OpenProcessor has the route too, so it answers without `/v1` as well, with errors in its style. */
    openProcessor?: boolean;
  };
  /** Without this, its answers are cached unless the settings say otherwise. */
  cache?: 'opt-in' | 'never';
  /** A line of `columns` for each of a result's `rows`. Without this, a result is one cell of JSON. */
  csv?: {
    columns: readonly string[];
    /** For fields that only some models or options give. */
    extraColumns?(request: TableRequest): readonly string[];
    rows?(result: never): readonly object[];
  };
  /** A request without its `model`, for the console and `conch check`. A photo needs none. */
  example?: { path?: string; body: object };
}

export type SettingsOf<C extends Contract> = z.output<ReturnType<C['settings']>>;
export type OptionsOf<C extends Contract> = Omit<z.output<C['options']>, 'model' | 'use_cache'>;
export type ResultOf<C extends Contract> = z.output<C['result']>;

/** A result as the task's own route sends it. */
export type ReplyOf<C extends Contract> = C extends { route: object }
  ? (C['input'] extends 'text' ? { results: ({ index: number } & ResultOf<C>)[] } : ResultOf<C>) & {
      total_time_ms: number;
      request_id: string;
    }
  : ResultOf<C>;

export function inputKindOf({ input }: Contract, settings: object): InputKind {
  return typeof input === 'string' ? input : input(settings as never);
}
