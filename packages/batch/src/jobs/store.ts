import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, stat, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { hasCode, namesIn, syncFolder, unlessMissing, writeOnce } from './durable.ts';
import { isJobId, type JobRef } from './format.ts';
import { StoredJob } from './stored-job.ts';

/** The folder that replicas share, and the only record of a job. docs/jobs.md has its layout. */
export class JobStore {
  readonly id: string;
  readonly #root: string;
  #lastIdAt = 0;

  private constructor(root: string, id: string) {
    this.#root = root;
    this.id = id;
  }

  static async open(root: string): Promise<JobStore> {
    for (const part of ['jobs', 'keys', 'incoming', 'trash'])
      await mkdir(join(root, part), { recursive: true });
    return new JobStore(root, await readOrCreate(join(root, 'id'), randomBytes(8).toString('hex')));
  }

  /** Ids sort by time. */
  newId(): string {
    this.#lastIdAt = Math.max(Date.now(), this.#lastIdAt + 1);
    return `job_${this.#lastIdAt.toString(16).padStart(12, '0')}${randomBytes(8).toString('hex')}`;
  }

  /** Everyone with the same key gets the same id, and only one of them can store a job under it. */
  idFor(key: string): Promise<string> {
    return readOrCreate(join(this.#root, 'keys', key), this.newId());
  }

  /** Throws `job_unreadable` for a job that this version cannot open. */
  async find(ref: JobRef): Promise<StoredJob | undefined> {
    return isJobId(ref.id) ? StoredJob.open(ref, this.#folderOf(ref)) : undefined;
  }

  /** Oldest first. Each caller's jobs have a folder of their own, so no query can reach another's. */
  async refsOf(owner: string): Promise<JobRef[]> {
    const ids = (await namesIn(join(this.#root, 'jobs', owner))).filter(isJobId);
    return ids.sort().map((id) => ({ owner, id }));
  }

  async allRefs(): Promise<JobRef[]> {
    const owners = await namesIn(join(this.#root, 'jobs'));
    return (await Promise.all(owners.map((owner) => this.refsOf(owner)))).flat();
  }

  /** A place to build a job where no reader looks. */
  newDraftFolder(): string {
    return join(this.#root, 'incoming', randomUUID());
  }

  /** Makes a job of a draft, in one step. False if its id is taken. */
  async publish(draft: string, ref: JobRef): Promise<boolean> {
    const ownerFolder = join(this.#root, 'jobs', ref.owner);
    await mkdir(ownerFolder, { recursive: true });
    try {
      await rename(draft, this.#folderOf(ref));
    } catch (error) {
      if (hasCode(error, 'ENOTEMPTY', 'EEXIST')) return false;
      throw error;
    }
    await Promise.all([syncFolder(ownerFolder), syncFolder(join(this.#root, 'jobs'))]);
    return true;
  }

  async remove({ ref, manifest }: StoredJob): Promise<void> {
    // Another replica may have removed the job already, and the key may be a new job's by now.
    const key = manifest.key && join(this.#root, 'keys', manifest.key);
    if (key && (await unlessMissing(readFile(key, 'utf8'))) === ref.id)
      await rm(key, { force: true });
    const trashed = join(this.#root, 'trash', randomUUID());
    // Moved first, so that nobody sees half a job, and a running chunk has nowhere to write.
    await unlessMissing(rename(this.#folderOf(ref), trashed));
    await unlessMissing(syncFolder(join(this.#root, 'jobs', ref.owner)));
    await removeTree(trashed);
  }

  /** Clears what dead processes left. A live upload keeps its draft's time fresh. */
  async clearLeftovers(draftAgeMs: number, keyIsInUse: (key: string) => boolean): Promise<void> {
    await this.#clear('trash', 0);
    await this.#clear('incoming', draftAgeMs);
    await this.#clear('keys', unusedKeyMs, keyIsInUse);
  }

  async disk(): Promise<{ free: number; size: number }> {
    const { bsize, bavail, blocks } = await statfs(this.#root);
    return { free: bavail * bsize, size: blocks * bsize };
  }

  async #clear(part: string, ageMs: number, isSpared?: (name: string) => boolean): Promise<void> {
    for (const name of await namesIn(join(this.#root, part))) {
      const path = join(this.#root, part, name);
      const entry = isSpared?.(name) ? undefined : await unlessMissing(stat(path));
      if (!entry || Date.now() - entry.mtimeMs < ageMs) continue;
      // Should its upload be alive after all, that now fails, rather than publish half a job.
      const trashed = join(this.#root, 'trash', randomUUID());
      await unlessMissing(rename(path, trashed));
      await removeTree(trashed);
    }
  }

  #folderOf({ owner, id }: JobRef): string {
    return join(this.#root, 'jobs', owner, id);
  }
}

/** Longer than any upload that could still be using it. */
const unusedKeyMs = 24 * 36e5;

/** Callers' text becomes a file name only through this. */
export function fileNameFor(...texts: string[]): string {
  return createHash('sha256').update(JSON.stringify(texts)).digest('hex').slice(0, 32);
}

export function removeTree(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 3 });
}

/** The file's text, which is `proposal` unless another writer came first. */
async function readOrCreate(path: string, proposal: string): Promise<string> {
  const agreed = await unlessMissing(readFile(path, 'utf8'));
  if (agreed !== undefined) return agreed.trim();
  return (await writeOnce(path, proposal)) ? proposal : readOrCreate(path, proposal);
}
