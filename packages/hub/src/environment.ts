// The variables that the hub's Python client reads.
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { quote, SetupError } from '@conch/core';

const { env } = process;

/** Without a closing slash. */
export function hubEndpoint(): string {
  const endpoint = (env.HF_ENDPOINT || 'https://huggingface.co').replace(/\/+$/, '');
  if (/^https?:\/\//.test(endpoint) && URL.canParse(endpoint)) return endpoint;
  throw new SetupError(
    `HF_ENDPOINT must start with https:// or http://, but is ${quote(endpoint)}.`,
  );
}

export function isOffline(): boolean {
  return /^(1|on|yes|true)$/i.test(env.HF_HUB_OFFLINE ?? '');
}

export function hubToken(): string | undefined {
  try {
    const token = env.HF_TOKEN || readFileSync(env.HF_TOKEN_PATH || join(home(), 'token'), 'utf8');
    // A line break would make fetch throw an error that quotes the header.
    return token.replace(/[^!-~]/g, '') || undefined;
  } catch {
    return undefined;
  }
}

export function cacheFolder(): string {
  return expand(env.HF_HUB_CACHE || env.HUGGINGFACE_HUB_CACHE || join(home(), 'hub'));
}

function home(): string {
  return expand(env.HF_HOME || join(env.XDG_CACHE_HOME || '~/.cache', 'huggingface'));
}

function expand(path: string): string {
  return resolve(path.replace(/^~(?=$|[\\/])/, homedir));
}
