import { execFileSync } from 'node:child_process';
import { inCheckout } from '@conch/testkit';
import { expect, test } from 'vitest';

// Runs the command line as far as its help, by when it has loaded all that the supervisor holds.
const listPackages = `
  import { registerHooks } from 'node:module';
  registerHooks({
    load(url, context, next) {
      console.log(/.*node_modules\\/([^/]+)/.exec(url)?.[1] ?? '');
      return next(url, context);
    },
  });`;

test('the supervisor loads no heavy library', () => {
  const hook = `data:text/javascript,${encodeURIComponent(listPackages)}`;
  const args = ['--import', hook, inCheckout('apps/gateway/dist/cli.js'), 'serve', '--help'];
  const loaded = String(execFileSync(process.execPath, args)).split('\n');
  expect(loaded).toContain('commander');
  const heavy = ['fastify', '@grpc', 'piscina', 'ioredis', 'bullmq', 'sharp', 'zod', 'yaml'];
  expect(heavy.filter((name) => loaded.includes(name))).toEqual([]);
});
