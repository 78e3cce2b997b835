import { readdirSync, readlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { expect } from 'vitest';

/** Settings for the test kit's detector, whose boxes show the colour that it was given. */
export const colourDetector = { task: 'detect', preset: 'end2end', labels: ['a', 'b', 'c', 'd'] };

export function flatPhoto([r, g, b], width = 640, height = 640) {
  return sharp({ create: { width, height, channels: 3, background: { r, g, b } } })
    .png()
    .toBuffer();
}

/** The colour that the test kit's detector saw in a square photo. */
export function colourSeen({ detections: [{ x1, y1, x2 }] }) {
  return [x1 * 640 - 160, y1 * 640 - 160, x2 * 640 - 330].map((offset) =>
    Math.abs(Math.round((offset / 150) * 255)),
  );
}

export async function call(conch, path, init) {
  const response = await fetch(conch.url + path, init);
  return { status: response.status, headers: response.headers, body: await response.json() };
}

export function post(conch, path, body, init = {}) {
  return call(conch, path, { method: 'POST', body, duplex: 'half', ...init });
}

export function form(fields) {
  const data = new FormData();
  for (const [name, value] of Object.entries(fields))
    data.append(name, typeof value === 'string' ? value : new Blob([value]));
  return data;
}

export async function expectColour(conch, colour, query = '') {
  const { status, body } = await post(conch, `/v1/detect${query}`, await flatPhoto(colour));
  expect(status, JSON.stringify(body)).toBe(200);
  expect(colourSeen(body)).toEqual(colour);
  return body;
}

export function untilReady(conch) {
  return expect
    .poll(async () => (await call(conch, '/health/ready')).status, { timeout: 30_000 })
    .toBe(200);
}

/** Waits until Conch holds at least this many requests, or until `over` says that none will come. */
export function untilInFlight(conch, count, over = () => false) {
  const inFlight = async () => {
    const metrics = await (await fetch(`${conch.url}/metrics`)).text();
    return Number(/^conch_requests_in_flight\{kind="request"\} (\d+)$/m.exec(metrics)[1]);
  };
  return expect
    .poll(async () => over() || (await inFlight()) >= count, { timeout: 30_000, interval: 10 })
    .toBe(true);
}

/** The names of the slot files that Conch has open. */
export function slotFiles(conch) {
  return conch.servingPids().flatMap(slotFilesOf);
}

function slotFilesOf(pid) {
  return readdirSync(`/proc/${pid}/fd`).flatMap((fd) => {
    try {
      return /^\/dev\/shm\/(conch-\S+)$/.exec(readlinkSync(`/proc/${pid}/fd/${fd}`))?.[1] ?? [];
    } catch {
      return [];
    }
  });
}

/** A Triton that is told to stop waits for idle connections too. */
const once = { headers: { connection: 'close' } };

export async function regionsOn(triton) {
  const regions = await (
    await fetch(`http://${triton.httpAddress}/v2/systemsharedmemory/status`, once)
  ).json();
  return regions.map(({ name }) => name);
}

/** Triton counts a call only after it has answered it, so this reads until the counts hold still. */
export async function statisticsOf(triton, model) {
  let last = await readStatistics(triton, model);
  for (let tries = 0; tries < 5; tries++) {
    await sleep(100);
    const [before, now] = [last, await readStatistics(triton, model)];
    last = now;
    if (now.inference_count === before.inference_count) break;
  }
  return last;
}

async function readStatistics(triton, model) {
  const { model_stats } = await (
    await fetch(`http://${triton.httpAddress}/v2/models/${model}/stats`, once)
  ).json();
  return model_stats[0];
}

/** An image model whose output is the colours of its input, cell by cell: see cell_means.py in the test kit. */
export function cellMeansModel(name, side, dims) {
  return {
    name,
    script: 'cell_means.py',
    maxBatchSize: 8,
    inputs: [{ name: 'images', datatype: 'FP32', dims: [3, side, side] }],
    outputs: [{ name: 'cells', datatype: 'FP32', dims }],
  };
}
