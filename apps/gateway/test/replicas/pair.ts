import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  detectorModel,
  echoModel,
  freePort,
  languageModel,
  startConch,
  startTriton,
  temporaryFolder,
} from '@conch/testkit';
import { expect, onTestFinished } from 'vitest';
import { reading } from '../generate/stage.ts';
import {
  call,
  colourDetector,
  expectColour,
  regionsOn,
  slotFiles,
  statisticsOf,
} from '../helpers.ts';
import { floats, postJson } from '../v2-helpers.ts';

/** The servers that these tests share. Only the second has the model `rare`. */
export const pair = [];

export async function startPair() {
  const port = await freePort();
  const echo = (name) => echoModel(name, [{ name: 'x', datatype: 'FP32', dims: [-1, -1] }]);
  const start = async (host, more) => {
    const folder = temporaryFolder('scripts');
    const models = [detectorModel('objects'), languageModel('vllm', 'vllm', { folder })];
    const triton = await startTriton({
      models: [...models, ...more.map(echo)],
      grpc: { host, port },
      args: ['--exit-timeout-secs=30'],
    });
    return Object.assign(triton, { host, port, folder });
  };
  pair.push(
    ...(await Promise.all([start('127.0.0.2', ['echo']), start('127.0.0.3', ['echo', 'rare'])])),
  );
  return () => Promise.all(pair.map((triton) => triton.kill()));
}

export async function startGateway(settings = {}, options = {}) {
  const conch = await startConch({
    ...options,
    settings: {
      backends: pair.map(({ address }) => address),
      workers: 2,
      models: { objects: colourDetector, vllm: { task: 'generate', preset: 'vllm' } },
      ...settings,
    },
  });
  onTestFinished(async () => void (await conch.stop()));
  return conch;
}

export function echo(conch, parameters = {}, model = 'echo') {
  return postJson(conch, `/v2/models/${model}/infer`, { inputs: [floats([1])], parameters });
}

/** How many calls to `model` each server answered during `work`. */
export async function callsDuring(model, work, servers = pair) {
  const count = () =>
    Promise.all(servers.map(async (each) => (await statisticsOf(each, model)).inference_count));
  const before = await count();
  await work();
  return (await count()).map((after, index) => after - before[index]);
}

export function untilHealthy(conch, servers) {
  const healthy = async () =>
    (await call(conch, '/health')).body.backends
      .filter(({ status }) => status === 'healthy')
      .map(({ url }) => url)
      .sort();
  return expect.poll(healthy, { timeout: 30_000 }).toEqual(servers.map(({ address }) => address));
}

/** A step that waits until the test opens it, on the servers that it names. */
export function gate() {
  const name = randomUUID();
  const openOn = (...servers) => {
    for (const { folder } of servers) writeFileSync(join(folder, name), '');
  };
  return { step: { wait: name }, openOn };
}

let streamsOpened = 0;

/** Starts a scripted generation, and finds out which server has it. */
export async function openStream(conch, ...steps) {
  const id = `stream-${streamsOpened++}`;
  const prompt = `@@${JSON.stringify({ id, steps })}`;
  const body = JSON.stringify({ prompt, stream: true });
  const reader = fetch(`${conch.url}/v1/completions`, { method: 'POST', body }).then(reading);
  const servers = () => pair.filter(({ folder }) => existsSync(`${folder}/${id}.inputs`));
  await expect.poll(() => servers().length, { timeout: 20_000 }).toBe(1);
  return { reader, servers, server: servers()[0] };
}

/** With no request in flight, no slot outlives its use, and none at all outlives Conch. */
export async function expectNothingLeft(conch) {
  // Callers who hung up may have cost it every slot, and a slot's name is what shows its owner.
  await expectColour(conch, [3, 2, 1]);
  const owner = slotFiles(conch)[0].replace(/-[\da-f]+$/, '');
  const own = (names) => names.filter((name) => name.startsWith(`${owner}-`));
  const everywhere = async () =>
    own([...readdirSync('/dev/shm'), ...(await Promise.all(pair.map(regionsOn))).flat()]);
  const strays = async () =>
    (await everywhere()).filter((name) => !slotFiles(conch).includes(name));
  await expect.poll(strays, { timeout: 20_000 }).toEqual([]);
  expect(await conch.stop()).toBe(0);
  expect(await everywhere()).toEqual([]);
}
