import { createHash } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startTriton, temporaryFolder } from '@conch/testkit';
import { expect, onTestFinished } from 'vitest';
import { call, post } from '../helpers.ts';
import { startForTest } from '../jobs/helpers.ts';

/** The two Tritons that these tests share. */
export const servers = [];

export const embedder = { task: 'embed', normalize: false };

export const patiently = { timeout: 40_000, interval: 100 };

/** See faulty.py in the test kit. */
export function faultyModels(folder) {
  const common = {
    script: 'faulty.py',
    maxBatchSize: 8,
    outputs: [{ name: 'pooled', datatype: 'FP32', dims: [4] }],
    parameters: { folder },
  };
  return {
    texts: { ...common, name: 'texts', inputs: [{ name: 'text', datatype: 'BYTES', dims: [1] }] },
    numbers: { ...common, name: 'numbers', inputs: [{ name: 'x', datatype: 'FP32', dims: [-1] }] },
  };
}

export async function startServers() {
  const start = async () => {
    const folder = temporaryFolder('faults');
    const { texts, numbers } = faultyModels(folder);
    const config = 'dynamic_batching { default_queue_policy { max_queue_size: 16 } }';
    const triton = await startTriton({
      models: [texts, { ...texts, name: 'queued', config }, numbers],
    });
    const setFault = (fault) => writeFileSync(join(folder, fault), '');
    return Object.assign(triton, { folder, setFault });
  };
  servers.push(...(await Promise.all([start(), start()])));
  return () => Promise.all(servers.map((triton) => triton.kill()));
}

export function clearFaults() {
  for (const { folder } of servers)
    for (const fault of ['fail', 'hang']) rmSync(join(folder, fault), { force: true });
}

/** Another client fills the queue of `queued`, so that to Conch the server looks idle. */
export async function hangWithFullQueue(triton) {
  triton.setFault('hang');
  // Full batches, so that the batcher cannot later make room by merging them.
  const inputs = [{ name: 'text', datatype: 'BYTES', shape: [8, 1], data: Array(8).fill('a') }];
  const direct = { url: `http://${triton.httpAddress}` };
  const calls = [];
  let refused = 0;
  onTestFinished(async () => void (await Promise.all(calls)));
  // The first refusal is not enough: the batcher may yet take a few calls out of the queue.
  const refusals = () => {
    const sent = post(direct, '/v2/models/queued/infer', JSON.stringify({ inputs }));
    calls.push(
      sent.then(
        () => refused++,
        () => {},
      ),
    );
    return refused;
  };
  await expect.poll(refusals, { ...patiently, interval: 5 }).toBeGreaterThan(30);
}

export function startGateway(tritons, settings = {}, options = {}) {
  return startForTest({
    ...options,
    settings: {
      backends: tritons.map(({ address }) => address),
      workers: 1,
      cache: false,
      models: { texts: embedder },
      ...settings,
    },
  });
}

export async function embed(conch, input, headers = {}) {
  const reply = await post(conch, '/v1/embeddings', JSON.stringify({ input }), { headers });
  if (reply.status === 200) expect(reply.body.data[0].embedding[3]).toBe(input.length);
  return reply;
}

/** Sends `count` requests from four callers, and counts the replies by status. */
export async function statusesOf(count, send) {
  const statuses = {};
  let sent = 0;
  const keepSending = async () => {
    while (sent < count) {
      const { status } = await send(sent++);
      statuses[status] = (statuses[status] ?? 0) + 1;
    }
  };
  await Promise.all(Array.from({ length: 4 }, keepSending));
  return statuses;
}

/** A key's entry in the settings, and the headers that present it. */
export function keyNamed(name, more = {}) {
  const key = name.repeat(12);
  const entry = { name, sha256: createHash('sha256').update(key).digest('hex'), ...more };
  return { entry, headers: { 'x-api-key': key } };
}

export const healthOf = async (conch, headers) => (await call(conch, '/health', { headers })).body;
