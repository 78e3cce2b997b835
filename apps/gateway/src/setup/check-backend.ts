import type { Backend } from '@conch/backend';
import { ConchError, messageOf, quote } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import type { Pipeline, ServedModel } from '@conch/pipeline';
import { tryModel } from '@conch/tasks/trial';
import { conchCommand } from '../commands/spelling.ts';
import type { Finding } from './finding.ts';
import { modelNames, reachingAdvice } from './servers.ts';

export function* checkServers(backend: Backend, { shared_memory }: Settings): Generator<Finding> {
  for (const { address, name, version, outage, sharedMemoryRefusal: why } of backend.report()) {
    if (outage) {
      yield { verdict: 'FAIL', subject: `Backend ${address}`, text: outage, fix: reachingAdvice };
      continue;
    }
    yield { verdict: 'ok', subject: `Backend ${address}`, text: `${name} ${version}` };
    const subject = 'Shared memory';
    if (!why || shared_memory === 'off') {
      yield { verdict: 'ok', subject, text: why ? 'off, as the settings ask' : 'on' };
    } else if (shared_memory === 'required') {
      yield { verdict: 'FAIL', subject, text: `required, but ${why}.` };
    } else {
      const fix = 'Tensors go over the channel, at more CPU. shared_memory: off accepts that.';
      yield { verdict: 'warn', subject, text: `off, because ${why}.`, fix };
    }
  }
}

export async function* checkModels(
  { backend, models }: Pipeline,
  { limits }: Settings,
  photo: Uint8Array | undefined,
): AsyncGenerator<Finding> {
  if (models.length === 0) {
    const fix = `Only /v2 will answer. "${conchCommand('init')}" proposes their settings.`;
    yield { verdict: 'warn', subject: 'Models', text: 'none is configured.', fix };
  }
  for (const model of models) {
    const subject = `Model ${quote(model.name)}`;
    try {
      const trial = await tryModel(model, { backend, photo, timeoutMs: limits.timeout });
      yield {
        verdict: trial.doubt ? 'warn' : 'ok',
        subject,
        text: trial.outcome,
        fix: trial.doubt,
      };
    } catch (error) {
      const text = messageOf(error).replace(`Model "${model.name}" `, '');
      yield { verdict: 'FAIL', subject, text, fix: await fixFor(error, model, backend) };
    }
  }
}

/** For the failures whose message, being meant for callers, does not say what to change. */
async function fixFor(
  error: unknown,
  { onServer }: ServedModel,
  backend: Backend,
): Promise<string | undefined> {
  const code = error instanceof ConchError ? error.code : undefined;
  if (code === 'timeout') return 'A first call can be slow. Check again, or raise limits.timeout.';
  if (code === 'backend_error') return "The model itself failed. The server's log has more.";
  if (code !== 'model_not_ready' && code !== 'model_not_found') return undefined;
  const names = await modelNames(backend).catch((): string[] => []);
  if (names.includes(onServer.name)) return undefined;
  return `Load it, or set "model" to one that the server has: ${names.map(quote).join(', ') || 'none is listed'}.`;
}
