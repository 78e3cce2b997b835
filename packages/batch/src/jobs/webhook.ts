import { createHmac } from 'node:crypto';
import { invalidParam, quote } from '@conch/core';
import type { Job } from '@conch/core/api';
import type { JobsSettings } from '@conch/core/settings';

type WebhookSettings = JobsSettings['webhooks'];

const answerWithinMs = 15_000;

/** Judges the URL by its text alone, so an unlisted host is never even looked up. */
export function allowedWebhook(given: string, { hosts }: WebhookSettings): URL {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw invalidParam('webhook', `expected an http or https URL, but got ${quote(given)}.`);
  if (url.username || url.password)
    throw invalidParam(
      'webhook',
      'a URL may not hold a user or a password. Check the signature instead.',
    );

  const withPort = `${url.hostname}:${url.port || (url.protocol === 'https:' ? 443 : 80)}`;
  if (hosts.includes(url.host) || hosts.includes(withPort)) return url;
  throw invalidParam(
    'webhook',
    `${quote(url.host)} is not among the hosts in jobs.webhooks.hosts.`,
  );
}

/** One try, as Standard Webhooks has it. Throws if another is called for. */
export async function sendWebhook(
  address: string,
  job: Job,
  settings: WebhookSettings,
  signal: AbortSignal,
): Promise<void> {
  // The list may have changed since the job was made.
  const url = allowedWebhook(address, settings);
  const id = `msg_${job.id}`;
  const timestamp = String(Math.floor(Date.now() / 1000));
  const body = JSON.stringify({ type: `job.${job.status}`, timestamp: job.finished_at, data: job });
  const key = Buffer.from(String(settings.secret).slice('whsec_'.length), 'base64');
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');

  const response = await fetch(url, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': `v1,${signature}`,
    },
    body,
    redirect: 'manual',
    signal: AbortSignal.any([signal, AbortSignal.timeout(answerWithinMs)]),
  });
  await response.body?.cancel();
  // 410 is how a receiver asks to hear no more.
  if (!response.ok && response.status !== 410)
    throw new Error(`${url.host} answered ${response.status}`);
}
