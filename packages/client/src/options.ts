import type { ReadOptions } from '@conch/core/api';
import type { WithMeta } from './meta.ts';
import type { TaskName, TaskOptions } from './tasks.ts';
import type { CallOptions } from './transport.ts';

/** A file's bytes, in any format that Conch reads. */
export type Photo = Blob | ArrayBuffer | Uint8Array;

/** Throws if it is cut short. Leaving its loop hangs up, which stops the work. */
export type Stream<Item> = WithMeta<AsyncGenerator<Item>>;

/** The options of the model's own task apply to every item. */
export type BatchOptions = CallOptions &
  ReadOptions & { ordered?: boolean } & AllOf<AnyTaskOptions>;

type AnyTaskOptions = { [Task in TaskName]: TaskOptions<Task> }[Exclude<TaskName, 'raw'>];
type KeyOf<Union> = Union extends unknown ? keyof Union : never;
type ValueAt<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never;
type AllOf<Union> = { [Key in KeyOf<Union>]?: ValueAt<Union, Key> };
