import { readFile } from 'node:fs/promises';
import { messageOf, quote, SetupError } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { Pipeline } from '@conch/pipeline';
import { loadTasks } from '@conch/tasks';
import { refuseUnguardedStart } from '../access/exposure.ts';
import type { SettingsOrigin } from '../processes/protocol.ts';
import { checkModels, checkServers } from './check-backend.ts';
import { checkRedis } from './check-redis.ts';
import { checkSettings } from './check-settings.ts';
import { type Finding, formatFinding } from './finding.ts';
import { interruptible } from './interruptible.ts';
import { type Resolved, resolveSettings } from './resolve-settings.ts';
import { silent, withServers } from './servers.ts';

/** Prints each finding as it comes, and gives the exit code. */
export async function check(origin: SettingsOrigin, photoPath?: string): Promise<number> {
  const resolved = await interruptible((signal) => resolveSettings(origin, signal));
  const photo = photoPath === undefined ? undefined : await readPhoto(photoPath);
  const counts = { ok: 0, warn: 0, FAIL: 0 };
  await withServers(resolved.settings, async (served) => {
    for await (const finding of examine(served, resolved, photo)) {
      counts[finding.verdict]++;
      console.log(formatFinding(finding));
    }
  });
  console.log(`\n${counts.ok} passed, ${counts.warn} to look at, ${counts.FAIL} failed.`);
  return counts.FAIL > 0 ? 1 : 0;
}

async function* examine(
  settings: Settings,
  resolved: Resolved,
  photo: Buffer | undefined,
): AsyncGenerator<Finding> {
  yield checkExposure(settings);
  for (const name of Object.keys(settings.models)) yield* checkSettings(name, resolved);
  for (const [name, reason] of resolved.leftOut)
    yield { verdict: 'warn', subject: `Model ${quote(name)}`, text: `has no task. ${reason}` };
  yield* checkRedis(settings);
  // With `required` the pipeline would not open, and the models would go untried.
  const shared_memory = settings.shared_memory === 'off' ? 'off' : 'auto';
  const own = { ...settings, shared_memory, workers: 1, redis: undefined } as const;
  const pipeline = await Pipeline.open(own, await loadTasks(), silent);
  try {
    yield* checkServers(pipeline.backend, settings);
    if (pipeline.backend.available) yield* checkModels(pipeline, settings, photo);
  } finally {
    await pipeline.close();
  }
}

function checkExposure(settings: Settings): Finding {
  try {
    refuseUnguardedStart(settings);
    return { verdict: 'ok', subject: 'Settings', text: 'valid' };
  } catch (error) {
    return { verdict: 'FAIL', subject: 'Settings', text: messageOf(error) };
  }
}

function readPhoto(path: string): Promise<Buffer> {
  return readFile(path).catch((error: unknown) => {
    throw new SetupError(`--photo: ${messageOf(error)}`);
  });
}
