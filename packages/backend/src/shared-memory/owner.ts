import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdir, rename, rm } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { join } from 'node:path';
import { sharedMemoryFolder } from './slot.ts';

const beaconName = /^(conch-[\da-f]{16})\.owner$/;

/**
 * Marks shared-memory files as this process's. Their names start with its id, and a socket beside
 * them answers for as long as it lives. A process id would not do: containers that share /dev/shm
 * do not share those.
 */
export class Owner {
  readonly id: string;
  readonly #beacon: Server;

  private constructor(id: string, beacon: Server) {
    this.id = id;
    this.#beacon = beacon;
  }

  static async claim(): Promise<Owner> {
    const id = `conch-${randomBytes(8).toString('hex')}`;
    const beacon = createServer((socket) => socket.destroy()).unref();
    // It gets its real name only once it answers, so that nobody takes it for a dead one.
    const draft = join(sharedMemoryFolder, `${id}.new`);
    await once(beacon.listen({ path: draft, exclusive: true }), 'listening');
    await rename(draft, beaconPath(id));
    return new Owner(id, beacon);
  }

  /** Triton refuses a key that it has seen under another name, so no name is used twice. */
  newFileName(): string {
    return `${this.id}-${randomBytes(6).toString('hex')}`;
  }

  /** While a server may still hold regions, the dead socket stays for the next start to find. */
  async resign(leftRegions: boolean): Promise<void> {
    this.#beacon.close();
    if (!leftRegions) await forgetOwner(this.id);
  }
}

/** Removes the files of processes that died without doing so, and returns those processes' ids. */
export async function sweepDeadOwners(): Promise<string[]> {
  const names = await readdir(sharedMemoryFolder);
  const dead: string[] = [];
  for (const id of names.flatMap((name) => beaconName.exec(name)?.[1] ?? [])) {
    if (!(await isDead(id))) continue;
    dead.push(id);
    await Promise.all(
      names
        .filter((name) => name.startsWith(`${id}-`))
        .map((name) => removeIfAllowed(join(sharedMemoryFolder, name))),
    );
  }
  return dead;
}

export function forgetOwner(id: string): Promise<void> {
  return removeIfAllowed(beaconPath(id));
}

function beaconPath(id: string): string {
  return join(sharedMemoryFolder, `${id}.owner`);
}

/** Only a refusal proves death. Another user's socket denies access, and is left alone. */
function isDead(id: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(beaconPath(id), () => {
      socket.destroy();
      resolve(false);
    });
    socket.on('error', (error: NodeJS.ErrnoException) => resolve(error.code === 'ECONNREFUSED'));
  });
}

function removeIfAllowed(path: string): Promise<void> {
  return rm(path, { force: true }).catch(() => {});
}
