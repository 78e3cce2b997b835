import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdir, rename, rm } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { join } from 'node:path';
import { sharedMemoryFolder } from './slot.ts';

const ownedName = /^(conch-[\da-f]{16})(?:\.owner|-[\da-f]{12})$/;

/**
 * Marks shared-memory files as this process's. Their names start with its id, and a socket beside
 * them answers for as long as it lives. A process id would not do: containers that share /dev/shm
 * do not share those.
 */
export class Owner {
  readonly id: string;
  readonly #listener: Server;

  private constructor(id: string, listener: Server) {
    this.id = id;
    this.#listener = listener;
  }

  static async claim(): Promise<Owner> {
    const id = `conch-${randomBytes(8).toString('hex')}`;
    const listener = createServer((socket) => socket.destroy()).unref();
    // It gets its real name only once it answers, so that nobody takes it for a dead one.
    const draft = join(sharedMemoryFolder, `${id}.new`);
    await once(listener.listen({ path: draft, exclusive: true }), 'listening');
    await rename(draft, socketPath(id));
    return new Owner(id, listener);
  }

  /** Triton refuses a key that it has seen under another name, so no name is used twice. */
  newFileName(): string {
    return `${this.id}-${randomBytes(6).toString('hex')}`;
  }

  async release(): Promise<void> {
    this.#listener.close();
    await removeIfAllowed(socketPath(this.id));
  }
}

/** Removes the files of processes that died without doing so. */
export async function sweepOrphanedFiles(): Promise<void> {
  const orphans = await findOrphans(await readdir(sharedMemoryFolder));
  await Promise.all(orphans.map((name) => removeIfAllowed(join(sharedMemoryFolder, name))));
}

/**
 * Of the given regions, those of a Conch whose process or file is gone. The file alone is gone when
 * a frozen server wakes, and takes in a registration after the call that should have undone it.
 */
export async function findOrphanedRegions(names: readonly string[]): Promise<string[]> {
  const files = new Set(await readdir(sharedMemoryFolder));
  const orphans = new Set(await findOrphans(names));
  return names.filter((name) => orphans.has(name) || (ownedName.test(name) && !files.has(name)));
}

/** Of the given file or region names, those made by a Conch process that is gone. */
async function findOrphans(names: readonly string[]): Promise<string[]> {
  const owners = new Set(names.flatMap((name) => ownedName.exec(name)?.[1] ?? []));
  const dead: string[] = [];
  for (const id of owners) if (await isDead(id)) dead.push(id);
  return names.filter((name) => dead.includes(ownedName.exec(name)?.[1] ?? ''));
}

function socketPath(id: string): string {
  return join(sharedMemoryFolder, `${id}.owner`);
}

/** Another user's socket denies access, which proves nothing, so that owner is left alone. */
function isDead(id: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(socketPath(id), () => {
      socket.destroy();
      resolve(false);
    });
    socket.on('error', (error: NodeJS.ErrnoException) =>
      resolve(error.code === 'ECONNREFUSED' || error.code === 'ENOENT'),
    );
  });
}

function removeIfAllowed(path: string): Promise<void> {
  return rm(path, { force: true }).catch(() => {});
}
