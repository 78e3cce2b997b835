import { setTimeout as sleep } from 'node:timers/promises';
import Fastify from 'fastify';
import { expect, test, vi } from 'vitest';
import { Drain } from './drain.ts';

async function serving() {
  const log = { warn: vi.fn(), error: vi.fn() };
  const [app, drain] = [Fastify(), new Drain(log)];
  drain.connections.watch(app);
  await app.listen({ host: '127.0.0.1', port: 0 });
  return { drain, log };
}

test('tells outside work to wind down, and waits for it even if some of it fails', async () => {
  const { drain, log } = await serving();
  let finished = false;
  drain.onDrain(() => Promise.reject(new Error('no')));
  drain.onDrain(async () => {
    await sleep(50);
    finished = true;
  });
  expect(drain.signal.aborted).toBe(false);
  await drain.retire();
  expect([drain.signal.reason.code, finished, drain.stopping]).toEqual([
    'shutting_down',
    true,
    false,
  ]);
  expect(log.error).toHaveBeenCalledOnce();
});

test('a stop gives up on outside work at its deadline', async () => {
  const { drain, log } = await serving();
  drain.onDrain(() => new Promise(() => {}));
  await drain.stop({ timeout: 10 });
  expect(log.warn).toHaveBeenCalledOnce();
});
