import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import {
  detectorModel,
  languageModel,
  startConch,
  startTriton,
  temporaryFolder,
} from '@conch/testkit';
import { expect, onTestFinished } from 'vitest';
import { chat, gate, reading, script, stage } from '../generate/stage.ts';
import { colourDetector } from '../helpers.ts';

export const patiently = { timeout: 40_000 };

export async function openStage() {
  stage.folder = temporaryFolder('scripts');
  stage.triton = await startTriton({
    models: [detectorModel('colours'), languageModel('vllm', 'vllm', { folder: stage.folder })],
  });
  return () => stage.triton.kill();
}

export function settingsWith(changes = {}) {
  const vllm = { task: 'generate', preset: 'vllm', chat_template: 'chatml' };
  const models = { colours: colourDetector, vllm };
  return { backends: [stage.triton.address], workers: 1, models, ...changes };
}

export async function start(changes = {}, options = {}) {
  const conch = await startConch({ settings: settingsWith(changes), ...options });
  onTestFinished(() => conch.stop());
  return conch;
}

export function said(conch, pattern) {
  return conch.logs().filter(({ msg }) => pattern.test(msg));
}

export async function untilSaid(conch, pattern, times = 1) {
  await expect.poll(() => said(conch, pattern).length, patiently).toBeGreaterThanOrEqual(times);
  return said(conch, pattern)[times - 1];
}

/** A generation that has sent "early", and sends "late" only once it is let go. */
export async function heldStream({ url }) {
  const { step, open } = gate();
  const { messages } = script('early', step, 'late');
  const body = reading(await chat({ messages, stream: true }, { url }));
  await body.until('early');
  return { letGo: open, toEnd: body.toEnd };
}

/** A connection that does only what the test says. */
export async function connection({ url }) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').setEncoding('utf8');
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  return {
    async get(path) {
      socket.write(`GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
      return (await once(socket, 'data'))[0];
    },
  };
}

/** Everything in /dev/shm of the processes that made these slot files. */
export function sharedFilesBeside(slots) {
  const owners = slots.map((file) => file.slice(0, file.lastIndexOf('-')));
  return readdirSync('/dev/shm').filter((name) => owners.some((owner) => name.startsWith(owner)));
}

/** An orphan that has ended may wait long for its new parent to collect it. */
export function isRunning(pid) {
  try {
    return !/^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  } catch {
    return false;
  }
}
