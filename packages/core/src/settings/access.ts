import { createHash } from 'node:crypto';
import { z } from 'zod';
import { count, parsed, timeoutMs } from './values.ts';

const key = z.strictObject({
  name: z.string().min(1).describe('Whose key it is. The log shows this.'),
  sha256: z
    .string()
    .toLowerCase()
    .refine((text) => /^[\da-f]{64}$/.test(text), "expected the key's SHA-256, as 64 hex digits")
    .describe("The key's hash, in hex."),
  models: z
    .array(z.string().min(1), 'expected a list of model names')
    .optional()
    .describe('The models that it may use. Defaults to all.'),
  rate_limit: z
    .strictObject({
      requests: count.describe('The most requests that it may make in one window.'),
      per: timeoutMs.prefault('1m').describe("The window's length."),
    })
    .optional(),
  admin: z.boolean().default(false).describe('Whether it may use the admin routes.'),
});

export type KeySettings = z.output<typeof key>;

const keys = z.array(key, 'expected a list of keys').superRefine((entries, context) => {
  const seen = new Set<string>();
  for (const [index, { sha256 }] of entries.entries()) {
    if (seen.has(sha256))
      context.addIssue({ code: 'custom', path: [index], message: 'this key is listed twice' });
    seen.add(sha256);
  }
});

/** Hashed as they are read, so that the settings never hold a key. */
const plainKeys = z
  .array(z.string(), 'expected a list of keys')
  .transform((given) => given.filter(Boolean))
  .refine((given) => given.length > 0, 'expected at least one key')
  .refine(
    (given) => given.every((text) => /^[!-~]+$/.test(text)),
    'a key may hold only visible ASCII characters, and no spaces',
  )
  .transform((given): KeySettings[] =>
    given.map((text, index) => ({
      name: `api_keys[${index}]`,
      sha256: createHash('sha256').update(text).digest('hex'),
      admin: true,
    })),
  );

const origin = parsed('* or an origin such as https://app.example.com', (text) => {
  if (text === '*') return text;
  if (!/^[a-z][a-z\d+.-]*:\/\/[^/*@?#]+\/?$/i.test(text) || !URL.canParse(text)) return undefined;
  const { protocol, host } = new URL(text);
  return `${protocol}//${host}`;
});

const hostName = parsed('a host name without a port, such as conch.example.com', (text) =>
  /^[\w.-]+$/.test(text) ? text.toLowerCase() : undefined,
);

export const accessSettings = {
  keys: keys.default([]).describe('Who may call. `conch key` makes an entry.'),
  api_keys: plainKeys
    .optional()
    .describe('Admin keys in plain text, without limits. Meant for `CONCH_API_KEYS`.'),
  allow_anonymous: z
    .boolean()
    .default(false)
    .describe('Lets Conch listen beyond loopback without keys.'),
  allowed_hosts: z
    .array(hostName, 'expected a list of host names')
    .default([])
    .describe("More names that a Conch without keys answers to, such as a reverse proxy's."),
  cors_origins: z
    .array(origin, 'expected a list of origins')
    .default([])
    .describe('The web pages that may call Conch from a browser.'),
};

/** A misplaced key must not be repeated in the message that reports it. */
export function mayHoldKey([section, , field]: readonly PropertyKey[]): boolean {
  return section === 'api_keys' || (section === 'keys' && (!field || field === 'sha256'));
}
