import type { Backend } from '@conch/backend';
import type { Logger } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { startBundledEngine } from '../bundled/engine.ts';
import type { ServedSettings } from '../bundled/engine-files.ts';

const ignore = (): void => {};

/** For parts whose troubles the commands find out and report in their own words. */
export const silent: Logger = { debug: ignore, info: ignore, warn: ignore, error: ignore };

export const reachingAdvice =
  "Is the server running, and is this its gRPC port? Triton's is 8001, not 8000. If it uses TLS, set backend_tls.";

/** Gives `use` settings that name a backend, running the bundled engine meanwhile if need be. */
export async function withServers<T>(
  settings: ServedSettings,
  use: (settings: Settings) => Promise<T>,
): Promise<T> {
  if (settings.backends.length > 0) return use(settings);
  // Its first start may install or download, which should not look like a hang.
  const tell = (_fields: object, message: string): void => console.error(message);
  const engine = await startBundledEngine(settings, { ...silent, info: tell });
  try {
    return await use(engine.settings);
  } finally {
    await engine.stop();
  }
}

/** Every model that the servers know, ready or not. */
export async function modelNames(backend: Backend): Promise<string[]> {
  const rows = await backend.directory.index(false);
  return [...new Set(rows.map(({ name }) => String(name)))].sort();
}
