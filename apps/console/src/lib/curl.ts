import type { ModelUsage } from '@conch/client';
import { baseUrl, sampleUrl } from './session.ts';

/** A command for a POSIX shell. It names the key's variable, so that it is safe to share. */
export function curlFor(usage: ModelUsage, keyed: boolean, hasSample: boolean): string {
  const { path, input, example } = usage;
  const curl = (...rest: string[]): string =>
    [
      `curl ${word(baseUrl + path)}`,
      ...(keyed ? ['-H "X-API-Key: $CONCH_API_KEY"'] : []),
      ...rest,
    ].join(' \\\n  ');
  if (example)
    return curl("-H 'Content-Type: application/json'", `-d ${word(JSON.stringify(example))}`);
  if (input !== 'image') return curl();
  return hasSample
    ? `curl -s ${word(sampleUrl)} |\n${curl('--data-binary @-')}`
    : curl('--data-binary @photo.jpg');
}

function word(text: string): string {
  return /^[\w%:./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
