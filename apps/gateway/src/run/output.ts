import { randomBytes } from 'node:crypto';
import { constants, fstatSync, type Stats } from 'node:fs';
import { access, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import type { FileFormat } from '@conch/client';
import { SetupError } from '@conch/core';
import { fileError } from './file-error.ts';
import { sameFile } from './inputs.ts';

export interface Output {
  /** Whether a file holds this output, whole or in part, from this run or an earlier one. */
  owns(path: string, stats: Stats): boolean;
  write(bytes: Uint8Array): Promise<void>;
  finish(): Promise<void>;
  /** Gives the file in which the rows so far are kept, if there is one. */
  abandon(): Promise<string | undefined>;
}

const formats = new Map<string, FileFormat>([
  ['.csv', 'csv'],
  ['.json', 'json'],
  ['.jsonl', 'jsonl'],
  ['.ndjson', 'jsonl'],
  ['.parquet', 'parquet'],
]);

export function formatOf(path: string | undefined): FileFormat {
  const format = path === undefined ? 'jsonl' : formats.get(extname(path).toLowerCase());
  if (format) return format;
  throw new SetupError(
    `${path} does not end in .csv, .jsonl, .json or .parquet. Use one of those, or give --format.`,
  );
}

export async function openOutput(path: string | undefined): Promise<Output> {
  if (path === undefined) return standardOutput();
  const failed = fileError('write', path);
  // A link is written through, not replaced.
  const target = await realpath(path).catch(() => path);
  const earlier = await stat(target).catch(() => undefined);
  if (earlier && !earlier.isFile())
    throw new SetupError(`${path} is not a file. Leave out -o to write to standard output.`);
  if (earlier) await access(target, constants.W_OK).catch(failed);

  // Only whole results get the name that was asked for.
  const partial = `${target}.${randomBytes(4).toString('hex')}.partial`;
  const file = await open(partial, 'wx', earlier?.mode).catch(failed);
  let written = false;
  return {
    owns: (other, stats) =>
      (earlier !== undefined && sameFile(earlier, stats)) ||
      basename(other).replace(/\.[\da-f]{8}\.partial$/, '/') === `${basename(target)}/`,
    async write(bytes) {
      await file.appendFile(bytes).catch(failed);
      written = true;
    },
    async finish() {
      await file.sync().catch(failed);
      await file.close().catch(failed);
      await rename(partial, target).catch(failed);
    },
    async abandon() {
      await file.close().catch(() => undefined);
      if (written) return partial;
      await rm(partial, { force: true });
      return undefined;
    },
  };
}

function standardOutput(): Output {
  // A write's own callback gets the error.
  process.stdout.on('error', () => undefined);
  // The shell may have pointed it at a file in a folder that is being sent.
  const redirected = fstatSync(process.stdout.fd);
  return {
    owns: (_path, stats) => sameFile(redirected, stats),
    write: (bytes) =>
      new Promise<void>((resolve, reject) =>
        process.stdout.write(bytes, (error) => (error ? reject(error) : resolve())),
      ).catch(fileError('write', 'to standard output')),
    finish: async () => undefined,
    abandon: async () => undefined,
  };
}
