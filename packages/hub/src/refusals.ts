import { nearest, quote, SetupError } from '@conch/core';
import type { Response } from 'undici';
import { cacheFolder, hubEndpoint, hubToken } from './environment.ts';
import { get, NetworkError } from './request.ts';

interface Asked {
  name: string;
  revision: string;
  path?: string;
}

/** Says why the hub did not give what was asked for, and what to do about it. */
export async function refusal(
  response: Response,
  { name, revision, path }: Asked,
  signal: AbortSignal | undefined,
): Promise<SetupError> {
  await response.body?.cancel();
  const { status, headers } = response;
  const code = headers.get('x-error-code');
  const detail = headers.get('x-error-message');
  const hasToken = hubToken() !== undefined;

  if (code === 'GatedRepo') {
    const step = hasToken ? 'with the account that your token belongs to' : 'and set HF_TOKEN';
    return new SetupError(
      `${name} is gated. Accept its terms at ${hubEndpoint()}/${name} ${step}.`,
    );
  }
  if (code === 'RevisionNotFound')
    return new SetupError(`${name} has no branch, tag or commit ${quote(revision)}.`);
  if (path && status === 404) return new SetupError(`${name} has no file ${quote(path)}.`);
  if (status === 401 && hasToken && code !== 'RepoNotFound')
    return new SetupError(`The hub refused your token for ${name}. Check HF_TOKEN.`);
  // The hub answers alike for a private model and for one that does not exist.
  if (status === 401 || status === 404) {
    const meant = await similarName(name, signal);
    const ifPrivate = hasToken ? 'your token has no access to it' : 'set HF_TOKEN';
    const advice = meant ? `Did you mean ${meant}?` : `If it is private, ${ifPrivate}.`;
    return new SetupError(`The hub has no model ${name}. ${advice}`);
  }
  const message = `The hub answered ${status} for ${name}${detail ? `: ${quote(detail)}` : ''}.`;
  return status === 429 || status >= 500 ? new NetworkError(message) : new SetupError(message);
}

export function notCached(what: string, cause?: unknown): SetupError {
  return new SetupError(`HF_HUB_OFFLINE is set, and ${cacheFolder()} lacks ${what}.`, { cause });
}

/** Among the owner's most used models, or the models of that name under any owner. */
async function similarName(
  name: string,
  signal: AbortSignal | undefined,
): Promise<string | undefined> {
  const [author = '', search = ''] = name.split('/');
  for (const filter of [{ author }, { search }] as Record<string, string>[]) {
    try {
      const query = new URLSearchParams({ ...filter, sort: 'downloads', limit: '200' });
      const response = await get(`${hubEndpoint()}/api/models?${query}`, signal);
      const models = (await response.json()) as { id: string }[];
      const others = models.map(({ id }) => id).filter((id) => id !== name);
      const meant = nearest(name, others);
      if (meant) return meant;
    } catch {
      // Mirrors have no search.
      return undefined;
    }
  }
  return undefined;
}
