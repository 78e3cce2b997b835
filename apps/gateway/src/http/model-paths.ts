import type { IncomingMessage } from 'node:http';

const v2Action =
  '(?:/versions/[^/?]+)?/(?:config|stats|ready|infer|generate|generate_stream|trace/[^?]*)';
/** Each captures what precedes a model's name, and the name. */
const withAction = new RegExp(`^(/v2/models/)([^?]*?)(?=${v2Action}/?(?:\\?|$))`);
const v2Metadata = /^(\/v2\/models\/)([^?]*?)(?=(?:\/versions\/[^/?]+)?\/?(?:\?|$))/;
const v1 = /^(\/v1\/(?:models|cache)\/)([^?]*?)(?=\/?(?:\?|$))/;

/**
 * Escapes the slashes of a name like `org/name`, so that the router takes it as one parameter.
 * Many clients send them bare, and nginx unescapes them when it strips a path prefix.
 */
export function escapeModelName({ method, url = '/' }: IncomingMessage): string {
  const match = v1.exec(url) ?? withAction.exec(url) ?? (method !== 'POST' && v2Metadata.exec(url));
  if (!match) return url;
  const [matched, prefix, name = ''] = match;
  return `${prefix}${name.replaceAll('/', '%2F')}${url.slice(matched.length)}`;
}
