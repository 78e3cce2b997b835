import { z } from 'zod';
import { fileIn, hostAndPort } from './values.ts';

// Not `parsed`: its message would repeat the value, password and all.
const url = z
  .string()
  .refine(
    (text) => /^(rediss?:\/\/[^/]|unix:\/\/\/)/.test(text) && URL.canParse(text),
    'expected a URL such as redis://127.0.0.1:6379, rediss://host or unix:///path',
  );

const password = z.union([z.string(), z.number()]).transform(String);

// A Cluster would read braces as a hash tag, and put the whole cache on one node.
const prefix = z
  .string()
  .regex(/^[^\s{}:][^\s{}]*$/, 'expected a name such as team:conch, without spaces or braces')
  .transform((text) => text.replace(/:$/, ''));

export function redisSettings(folder: string) {
  const tls = z
    .strictObject({
      ca: fileIn(folder).describe("The authority that signed Redis's certificate."),
      cert: fileIn(folder).describe("Conch's own certificate, if Redis asks for one."),
      key: fileIn(folder).describe("That certificate's private key."),
      server_name: z.string().describe("The name in Redis's certificate, if not its host's."),
    })
    .partial();
  const detailed = z
    .strictObject({
      url: url.describe('A single node.'),
      sentinels: z.array(hostAndPort).min(1).describe('Or the Sentinels that watch it.'),
      name: z.string().describe("The Sentinels' name for the master."),
      cluster: z.array(hostAndPort).min(1).describe('Or some nodes of a Cluster.'),
      username: z.string().describe('Also presented to Sentinels that ask.'),
      password: password.describe('Likewise.'),
      sentinel_username: z.string().describe('For Sentinels that have a login of their own.'),
      sentinel_password: password.describe('Likewise.'),
      prefix: prefix.describe('Begins every key, in place of `conch`, in a Redis that is shared.'),
      tls: z.union([z.boolean(), tls]).describe("`true` trusts the system's authorities."),
    })
    .partial()
    .refine(
      ({ url, sentinels, cluster }) => [url, sentinels, cluster].filter(Boolean).length === 1,
      'expected exactly one of url, sentinels and cluster',
    )
    .refine(({ sentinels, name }) => !sentinels === !name, 'sentinels and name go together');
  return z
    .union([url, detailed], 'expected a URL, or a map with url, sentinels or cluster')
    .transform(
      (given): z.output<typeof detailed> => (typeof given === 'string' ? { url: given } : given),
    );
}

export type RedisSettings = z.output<ReturnType<typeof redisSettings>>;
