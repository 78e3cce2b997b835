import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { quote, SetupError } from '@conch/core';
import { hubEndpoint, isInside } from '@conch/hub';
import { isWeights } from './weights.ts';

export interface HubSource {
  /** `owner/name` */
  repository: string;
  revision: string;
  /** Chooses among the repository's ONNX or GGUF files. */
  file?: string | undefined;
}

export type Source = HubSource | { path: string };

const name = String.raw`(?<repository>\w[\w.-]*/\w[\w.-]*)`;
const short = new RegExp(`^${name}(?:@(?<revision>.+))?$`);
const page = new RegExp(
  `^/${name}(?:/(?:tree|blob|resolve|commit)/(?<revision>refs/pr/\\d+|[^/]+)(?:/(?<file>.+))?)?/?$`,
);

/** A path that exists wins over a hub name that is spelled the same. */
export function parseSource(text: string, folder = '.'): Source {
  const source = findSource(text, folder);
  if (source) return source;
  throw new SetupError(
    `${quote(text)} is neither a folder or file here, nor a model on the hub, as in microsoft/resnet-50.`,
  );
}

export function findSource(text: string, folder = '.'): Source | undefined {
  const path = resolve(folder, text);
  if (text && existsSync(path)) return { path };
  const found = fromAddress(text) ?? (isWeights(text) ? undefined : short.exec(text)?.groups);
  if (!found?.repository) return undefined;
  const { repository, revision = 'main', file } = found;
  if (!isInside(repository) || !isInside(revision)) return undefined;
  return { repository, revision, file: file && isWeights(file) ? file : undefined };
}

function fromAddress(text: string): Record<string, string> | undefined {
  const address = text.replace(/^(?=(www\.)?(huggingface|hf)\.co\/)/, 'https://');
  if (!URL.canParse(address)) return undefined;
  const { host, origin, pathname } = new URL(address);
  const isHub = /^(www\.)?(huggingface|hf)\.co$/.test(host) || origin === hubEndpoint();
  const parts = Object.entries((isHub && page.exec(pathname)?.groups) || {});
  try {
    const given = parts.filter(([, part]) => part !== undefined);
    return Object.fromEntries(given.map(([key, part]) => [key, decodeURIComponent(part)]));
  } catch {
    return undefined;
  }
}

/** The name that a source is served under, unless the user gives one: its last part. */
export function nameOf(source: Source): string {
  if ('repository' in source) return basename(source.repository);
  const name = basename(source.path).replace(/\.(onnx|gguf)$/i, '');
  // In resnet/1/model.onnx, only the first part names the model.
  const isGeneric = /^(model|onnx|\d+)$/.test(name) && isPartOfModel(source.path);
  return isGeneric ? nameOf({ path: dirname(source.path) }) : name;
}

function isPartOfModel(path: string): boolean {
  return basename(path) !== 'model' && basename(dirname(path)) !== '';
}
