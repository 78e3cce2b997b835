// Where a pull takes its files from: a repository on the hub, or a folder here.
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { printProgress } from '@conch/assets';
import { download, type Repository } from '@conch/hub';
import { filesIn, ModelFolder } from '../model-folder.ts';

export interface Origin {
  /** As the user would name it. */
  name: string;
  /** The commit, or a digest of a folder's files. */
  revision: string;
  /** With forward slashes. */
  paths: readonly string[];
  /** The ONNX or GGUF file that the user named. */
  file?: string | undefined;
  /** Only for the hub. */
  repository?: Repository;
  /** Makes these files present, and gives the folder that holds them by their paths. */
  fetch(paths: readonly string[]): Promise<string>;
}

/** A smaller download is over before anyone could read about it. */
const silentBytes = 1024 * 1024;

export function hubOrigin(repository: Repository, signal: AbortSignal, file?: string): Origin {
  const { name, commit, files } = repository;
  const onProgress = (receivedBytes: number, totalBytes: number): void => {
    if (totalBytes > silentBytes) printProgress({ label: name, receivedBytes, totalBytes });
  };
  return {
    name,
    revision: commit,
    paths: files.map(({ path }) => path),
    file,
    repository,
    fetch(paths) {
      const wanted = files.filter(({ path }) => paths.includes(path));
      return download({ name, commit, files: wanted }, { signal, onProgress });
    },
  };
}

export function localOrigin(path: string): Origin {
  const { weights, folders } = new ModelFolder(path);
  const isFile = path === weights;
  // The outermost folder that has a config, or else the one with the weights.
  const folder =
    folders.findLast((each) => filesIn(each, 0).includes('config.json')) ??
    (weights ? dirname(weights) : path);
  const file =
    weights &&
    [basename(dirname(weights)), basename(weights)]
      .slice(dirname(weights) === folder ? 1 : 0)
      .join('/');
  // Beside other models, only a file's own companions belong to it.
  const isOwn = (each: string) =>
    folders.length > 0 || !isFile || !/\.(json|txt|jinja|md)$/.test(each);
  const paths = filesIn(folder).filter(isOwn).sort();

  const digest = createHash('sha1').update(path);
  for (const each of paths) {
    const { size, mtimeMs } = statSync(join(folder, each));
    digest.update(`${each} ${size} ${mtimeMs}\n`);
  }
  return { name: path, revision: digest.digest('hex'), paths, file, fetch: async () => folder };
}
