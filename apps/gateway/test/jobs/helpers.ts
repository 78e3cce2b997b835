import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startConch, startTriton, startValkey, temporaryFolder } from '@conch/testkit';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { call, post } from '../helpers.ts';

export const patiently = { timeout: 60_000, interval: 20 };

/** Its vectors begin with a text's first and last byte: see encoder.py in the test kit. */
export const encoder = (name, delay_ms) => ({
  name,
  script: 'encoder.py',
  maxBatchSize: 8,
  inputs: [{ name: 'text', datatype: 'BYTES', dims: [1] }],
  outputs: [{ name: 'pooled', datatype: 'FP32', dims: [4] }],
  parameters: { delay_ms },
});

const embed = { task: 'embed', normalize: false };
export const models = { quick: embed, slow: embed };

/** Texts with vectors of their own. Every hundredth line is not JSON. */
export function lines(count) {
  const letter = (number) => String.fromCharCode(48 + (number % 70));
  const line = (index) =>
    index % 100 === 99
      ? '{oops'
      : JSON.stringify({ id: `t${index}`, input: `${letter(index)}-${letter(index / 70)}` });
  return Array.from({ length: count }, (_, index) => line(index)).join('\n');
}

/** Gives the enclosing suite a Triton and a Valkey, which are there once its hooks have run. */
export function useServers(valkeyArgs) {
  const servers = {
    /** For a Conch on these servers, with a jobs.dir of its own. */
    settings: (jobs = {}) => ({
      backends: [servers.triton.address],
      redis: servers.valkey.url,
      cache: false,
      workers: 1,
      models,
      jobs: { dir: temporaryFolder('jobs'), lease: '1s', ...jobs },
    }),
  };
  beforeAll(async () => {
    [servers.triton, servers.valkey] = await Promise.all([
      startTriton({ models: [encoder('quick', 0), encoder('slow', 8)] }),
      startValkey({ args: valkeyArgs }),
    ]);
  });
  afterAll(() => Promise.all([servers.triton?.stop(), servers.valkey?.kill()]));
  return servers;
}

export function reload(conch, settings) {
  writeFileSync(join(conch.folder, 'conch.yaml'), JSON.stringify(settings));
  process.kill(conch.pid, 'SIGHUP');
}

export async function startForTest(options) {
  const conch = await startConch(options);
  onTestFinished(() => conch.stop());
  return conch;
}

/** Without the supervisor first, it would start another process in the place of the killed one. */
export async function crash(conch) {
  const serving = conch.servingPids();
  process.kill(conch.pid, 'SIGSTOP');
  for (const pid of serving) process.kill(pid, 'SIGKILL');
  await conch.kill();
}

export function send(conch, query, body, headers = {}) {
  return post(conch, `/v1/jobs?dimensions=2&${query}`, body, {
    headers: { 'content-type': 'application/jsonl', ...headers },
  });
}

export async function submit(...request) {
  const { status, body } = await send(...request);
  expect(status, JSON.stringify(body)).toBe(202);
  return body.id;
}

export const jobOf = async (conch, id, init) => (await call(conch, `/v1/jobs/${id}`, init)).body;

export async function untilStatus(conch, id, status = 'completed', init = undefined) {
  await expect.poll(async () => (await jobOf(conch, id, init)).status, patiently).toBe(status);
  return jobOf(conch, id, init);
}

export function untilStarted(conch, id) {
  return expect.poll(async () => (await jobOf(conch, id)).done, patiently).toBeGreaterThan(0);
}

export async function resultsOf(conch, id, query = '') {
  return (await fetch(`${conch.url}/v1/jobs/${id}/results?${query}`)).text();
}

export const parseLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export function folderOf(dir, id) {
  const owner = readdirSync(join(dir, 'jobs')).find((name) =>
    readdirSync(join(dir, 'jobs', name)).includes(id),
  );
  return owner && join(dir, 'jobs', owner, id);
}

export const messages = (conch) => conch.logs().map(({ msg }) => msg);
