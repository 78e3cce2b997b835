import { randomBytes } from 'node:crypto';
import { parseDuration, quote, SetupError } from '@conch/core';
import { Command } from 'commander';
import { digestOf } from '../access/keyring.ts';
import { collect } from './settings-flags.ts';

interface KeyFlags {
  model?: string[];
  rateLimit?: string;
  admin?: boolean;
}

export const keyCommand = new Command('key')
  .description('Make an API key, and print its entry for conch.yaml.')
  .argument('[NAME]', 'whose key it is', 'default')
  .option('--model <NAME>', 'a model that it may use; repeatable (default: all)', collect)
  .option('--rate-limit <N/TIME>', 'the most requests in that time, such as 600/1m')
  .option('--admin', 'let it use the admin routes')
  .addHelpText('after', '\nExample:\n  conch key shop --model faces --rate-limit 600/1m')
  .action(printKey);

/** The entry alone goes to standard output, so that redirecting it never stores the key. */
function printKey(name: string, { model, rateLimit, admin }: KeyFlags): void {
  if ([name, ...(model ?? [])].includes('')) throw new SetupError('A name cannot be empty.');
  const key = `conch_${randomBytes(32).toString('base64url')}`;
  const fields = [
    `name: ${JSON.stringify(name)}`,
    `sha256: "${digestOf(key).toString('hex')}"`,
    model && `models: ${JSON.stringify(model)}`,
    rateLimit !== undefined && `rate_limit: ${rateLimitEntry(rateLimit)}`,
    admin && 'admin: true',
  ];
  console.error(`The key, which is shown only now:\n\n  ${key}\n\nIts entry for conch.yaml:\n`);
  console.log(`keys:\n  - ${fields.filter(Boolean).join('\n    ')}`);
}

function rateLimitEntry(text: string): string {
  const [, requests, amount, unit] = /^([1-9]\d{0,14})\/(\d*)([a-z]+)$/.exec(text) ?? [];
  const per = `${amount || 1}${unit}`;
  if (requests && parseDuration(per)) return `{ requests: ${requests}, per: ${per} }`;
  throw new SetupError(`--rate-limit: expected a rate such as 600/1m, but got ${quote(text)}.`);
}
