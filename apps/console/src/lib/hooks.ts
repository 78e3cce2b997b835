import { useEffect, useState } from 'preact/hooks';
import type { Model } from './session.ts';

export interface Loaded<Value> {
  value?: Value;
  error?: Error;
  busy: boolean;
}

/**
 * Loads now and whenever `inputs` change, then every `everyMs` while the tab is in sight. The last
 * value stays through a reload or a failure. Without `load`, nothing is asked.
 */
export function useLoad<Value>(
  load: ((signal: AbortSignal) => Promise<Value>) | undefined,
  inputs: unknown[],
  everyMs?: number,
): Loaded<Value> {
  const [state, setState] = useState<Loaded<Value>>({ busy: load !== undefined });
  useEffect(() => {
    if (!load) return;
    const stale = new AbortController();
    const { signal } = stale;
    const run = async (): Promise<void> => {
      const outcome = await load(signal).then(
        (value) => ({ value, error: undefined }),
        (error: Error) => ({ error }),
      );
      if (signal.aborted) return;
      setState((before) => ({ ...before, ...outcome, busy: false }));
      if (everyMs) schedule();
    };
    const schedule = (): void => {
      setTimeout(() => {
        if (!signal.aborted) void (document.hidden ? schedule() : run());
      }, everyMs);
    };
    setState(({ value }) => ({ value, busy: true }));
    void run();
    return () => stale.abort();
  }, [...inputs, load === undefined]);
  return state;
}

export interface Choice {
  models: Model[];
  model: Model | undefined;
  choose(name: string): void;
}

export function useModel(all: Model[], tasks: string[]): Choice {
  const [chosen, choose] = useState<string>();
  const models = all.filter(({ task }) => tasks.includes(task));
  return { models, model: models.find(({ name }) => name === chosen) ?? models[0], choose };
}

export function useHash(): string {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return hash.slice(1);
}
