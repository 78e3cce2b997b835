import type { Description } from './description.ts';

type Entry = Record<string, unknown>;

/** A model's entry in conch.yaml, filled in from its description. */
export interface Applied {
  settings: Entry;
  /** Where each described key came from, if no written one has replaced it. */
  origins: Map<string, string>;
  /** Why it cannot be served as it stands, each with the key that would settle it. */
  refusals: string[];
  doubts: string[];
}

/** They say how to read an output, so mean nothing to a task other than the described one. */
const outputKeys = ['output', 'pooling', 'normalize', 'activation', 'preset'];

/** Described keys that make no sense once the user has written another. */
const displacedBy: Record<string, string[]> = {
  'image.resize': ['image.fit', 'image.crop_ratio'],
  'image.filter': ['image.antialias'],
  output: ['pooling'],
  pooling: ['output'],
};

/** A written key wins. `keysOf` gives the keys that a task takes. */
export function applyDescription(
  written: Entry,
  description: Description,
  keysOf: (task: string) => readonly string[],
): Applied {
  const task = String(written.task ?? description.task ?? '');
  const accepted = keysOf(task);
  const isWritten = (key: string): boolean => valueAt(written, key) !== undefined;
  const differs = (key: string): boolean =>
    isWritten(key) && valueAt(written, key) !== description.settings.get(key)?.value;
  // Such as a reranker's activation, which only a classifier takes.
  const isForOthers = (key: string): boolean =>
    description.task !== undefined && !keysOf(description.task).includes(key);
  const applies = (key: string): boolean =>
    !isWritten(key) &&
    (key === 'task' || accepted.includes(key.split('.')[0] as string)) &&
    (task === description.task || !outputKeys.includes(key) || isForOthers(key));

  const settings = structuredClone(written);
  const origins = new Map<string, string>();
  for (const [key, { value, origin }] of description.settings) {
    if (!applies(key) || displacedBy[key]?.some(differs)) continue;
    const [parent, child] = key.split('.') as [string, string?];
    // Anything but a map is left for the schema to refuse.
    if (child && typeof (settings[parent] ?? {}) !== 'object') continue;
    settings[parent] = child ? { ...(settings[parent] as Entry), [child]: value } : value;
    origins.set(key, origin);
  }
  const refusals = [...description.refusals].filter(([key]) => applies(key));
  const doubts = [...description.doubts].filter(([key]) => !isWritten(key));
  return {
    settings,
    origins,
    refusals: refusals.map(([key, reason]) => `${reason} To decide for yourself, write "${key}".`),
    doubts: task === description.task ? doubts.map(([, doubt]) => doubt) : [],
  };
}

export function valueAt(entry: unknown, key: string): unknown {
  return key.split('.').reduce((parent, part) => (parent as Entry | undefined)?.[part], entry);
}
