import { z } from 'zod';
import { redisSettings } from './redis.ts';
import { byteCount, count, durationMs, parsed, pathIn, timeoutMs } from './values.ts';

/** Spelled as a parsed URL spells it, so that the two can be compared as text. */
const webhookHost = parsed('HOST or HOST:PORT, such as hooks.example.com', (text) => {
  const [, host, port] = /^([^\s/:@?#*\\[]+|\[[\da-f:.]+\])(?::(\d{1,5}))?$/i.exec(text) ?? [];
  if (!host || !URL.canParse(`http://${text}`)) return undefined;
  return new URL(`http://${host}`).hostname + (port ? `:${Number(port)}` : '');
});

const webhooks = z
  .strictObject({
    hosts: z
      .array(webhookHost, 'expected a list such as [hooks.example.com]')
      .default([])
      .describe('The only hosts that a webhook may go to. Without a port, 80 or 443.'),
    // Not `parsed`: its message would repeat the secret.
    secret: z
      .string()
      .refine(
        (text) => /^whsec_[A-Za-z\d+/]{32,}={0,2}$/.test(text),
        'expected whsec_ and 24 or more bytes in base64, as from: echo whsec_$(openssl rand -base64 32)',
      )
      .optional()
      .describe('Signs each webhook: `whsec_` and a key in base64.'),
    retry: timeoutMs
      .prefault('5s')
      .describe('The wait before the second of 15 tries. Each later wait is twice as long.'),
  })
  .refine(({ hosts, secret }) => hosts.length === 0 || secret, 'hosts needs a secret to sign with');

export function jobsSettings(folder: string) {
  return z.strictObject({
    dir: pathIn(folder)
      .optional()
      .describe(
        'Holds inputs and results. Replicas must share it. Defaults to one in `CONCH_HOME`.',
      ),
    redis: redisSettings(folder)
      .optional()
      .describe('Holds the queue. Defaults to `redis`, and takes the same keys.'),
    quota: byteCount.prefault('50GB').describe('New jobs are refused once stored ones take this.'),
    retention: durationMs.prefault('7d').describe('How long a finished job is kept.'),
    concurrency: count.max(64).default(2).describe('The chunks that each process runs at once.'),
    lease: timeoutMs
      .prefault('5s')
      .describe('The silence after which a process loses its chunks to another.'),
    webhooks: webhooks.prefault({}),
  });
}

export type JobsSettings = z.output<ReturnType<typeof jobsSettings>>;
