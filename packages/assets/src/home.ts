import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The folder for everything that Conch downloads. Deleting it loses nothing. */
export function conchHome(): string {
  const { CONCH_HOME, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (CONCH_HOME) return resolve(CONCH_HOME);
  switch (process.platform) {
    case 'darwin':
      return join(homedir(), 'Library', 'Caches', 'conch');
    case 'win32':
      return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'conch', 'Cache');
    default:
      return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'conch');
  }
}
