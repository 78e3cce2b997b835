import { spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { inCheckout } from '../checkout.ts';
import type { Leftover } from './leftovers.ts';

const leftovers = new Set<Leftover>();
let janitor: Writable | undefined;

/** Has the leftover cleared when this process ends, however it ends. Returns a way to call it off. */
export function clearAtExit(leftover: Leftover): () => void {
  leftovers.add(leftover);
  tellJanitor();
  return () => {
    leftovers.delete(leftover);
    tellJanitor();
  };
}

/** A new folder that lasts as long as this process. */
export function temporaryFolder(purpose: string): string {
  const folder = mkdtempSync(join(tmpdir(), `conch-test-${purpose}-`));
  clearAtExit({ pathPrefix: folder });
  return folder;
}

function tellJanitor(): void {
  janitor ??= startJanitor();
  janitor.write(`${JSON.stringify([...leftovers])}\n`);
}

function startJanitor(): Writable {
  const main = inCheckout('packages/testkit/dist/process/janitor-main.js');
  // Detached, so that the Ctrl-C that ends the tests does not end it too.
  const child = spawn(process.execPath, [main], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  child.unref();
  return child.stdin;
}
