import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findChromium(): string | undefined {
  return findProgram(['chromium', 'chromium-browser', 'google-chrome']);
}

/** Debian keeps it in /usr/sbin, which is not on an ordinary user's PATH. */
export function findNginx(): string | undefined {
  return findProgram(['nginx'], ['/usr/sbin']);
}

function findProgram(names: string[], moreFolders: string[] = []): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...moreFolders];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}
