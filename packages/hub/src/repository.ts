import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { SetupError } from '@conch/core';
import { z } from 'zod';
import { isInside, refPath, snapshotPath } from './cache.ts';
import { hubEndpoint, isOffline } from './environment.ts';
import { notCached, refusal } from './refusals.ts';
import { get } from './request.ts';

export interface HubFile {
  path: string;
  size: number;
  /** A large file's SHA-256, or a small one's hash in git. Empty offline. */
  hash: string;
}

/** Files of one commit. */
export interface Snapshot {
  /** `owner/name` */
  name: string;
  commit: string;
  files: readonly HubFile[];
}

export interface Repository extends Snapshot {
  /** The model that this one was made from. Unknown offline. */
  baseModel?: string | undefined;
  /** What the hub has read in its GGUF files, under the keys of a tokenizer_config.json. */
  chatTemplate?: object | undefined;
}

const commitPattern = /^[0-9a-f]{40}$/;
const hash = z.string().regex(/^([0-9a-f]{40}|[0-9a-f]{64})$/);
const text = z.string().optional();

const modelInfo = z.object({
  sha: z.string().regex(commitPattern),
  tags: z.array(z.string()).default([]),
  gguf: z.object({ chat_template: text, bos_token: text, eos_token: text }).optional(),
});

const tree = z.array(
  z.object({
    type: z.string(),
    path: z.string(),
    size: z.int().min(0).default(0),
    oid: hash,
    lfs: z.object({ oid: z.string() }).optional(),
  }),
);

/** Resolves a branch, tag or commit, and lists its files. Offline, it lists those in the cache. */
export async function readRepository(
  name: string,
  revision: string,
  signal?: AbortSignal,
): Promise<Repository> {
  if (!isInside(name) || !isInside(revision))
    throw new SetupError(`${name}@${revision} is not a model's name and revision.`);
  if (isOffline()) return readCached(name, revision);

  const read = async <T>(url: string, schema: z.ZodType<T>) => {
    const response = await get(url, signal);
    if (!response.ok) throw await refusal(response, { name, revision }, signal);
    const body = schema.safeParse(await response.json().catch(() => undefined));
    if (!body.success) throw new SetupError(`${url} does not answer as the hub does.`);
    const [, next] = /<([^>]+)>;\s*rel="next"/.exec(response.headers.get('link') ?? '') ?? [];
    return { body: body.data, next: next && new URL(next, url).href };
  };

  const api = `${hubEndpoint()}/api/models/${name}`;
  const { body: info } = await read(`${api}/revision/${encodeURIComponent(revision)}`, modelInfo);
  const files: HubFile[] = [];
  for (let url: string | undefined = `${api}/tree/${info.sha}?recursive=true`; url; ) {
    const page: { body: z.output<typeof tree>; next: string | undefined } = await read(url, tree);
    for (const { type, path, size, oid, lfs } of page.body) {
      // A gated model's listing hides the hashes of large files. Downloading one says why.
      const known = hash.safeParse(lfs?.oid ?? oid).data ?? oid;
      if (type === 'file' && isInside(path)) files.push({ path, size, hash: known });
    }
    url = page.next;
  }
  if (revision !== info.sha) await writeRef(refPath(name, revision), info.sha);

  const bases = info.tags.flatMap((tag) => /^base_model:([^:]+)$/.exec(tag)?.[1] ?? []);
  const baseModel = bases.length === 1 ? bases[0] : undefined;
  return { name, commit: info.sha, files, baseModel, chatTemplate: info.gguf };
}

async function writeRef(path: string, commit: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, commit);
  } catch {
    // A read-only cache may still hold every file. If not, the download reports it.
  }
}

async function readCached(name: string, revision: string): Promise<Repository> {
  try {
    const commit = commitPattern.test(revision)
      ? revision
      : (await readFile(refPath(name, revision), 'utf8')).trim();
    const folder = snapshotPath(name, commit);
    const files: HubFile[] = [];
    for (const path of await readdir(folder, { recursive: true })) {
      const found = await stat(join(folder, path)).catch(() => undefined);
      if (found?.isFile())
        files.push({ path: path.replaceAll(sep, '/'), size: found.size, hash: '' });
    }
    return { name, commit, files };
  } catch (cause) {
    throw notCached(`${name}@${revision}`, cause);
  }
}
