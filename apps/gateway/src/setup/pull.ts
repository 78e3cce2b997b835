import { relative } from 'node:path';
import { describe, ModelFolder, nameOf, parseSource, pull } from '@conch/models';
import { conchCommand, shellWord } from '../commands/spelling.ts';
import { interruptible } from './interruptible.ts';

export interface PullFlags {
  as?: string;
  models: string;
  force?: boolean;
  uint8?: boolean;
}

export async function pullModel(text: string, flags: PullFlags): Promise<void> {
  const { models: folder, force } = flags;
  const source = parseSource(text);
  const name = flags.as ?? nameOf(source);
  const normalize = flags.uint8
    ? async (model: ModelFolder) =>
        (await import('./normalization.ts')).normalizationOf(model, name)
    : undefined;
  const { entry, revision, written } = await interruptible((signal) =>
    pull(source, { folder, name, force, normalize, signal }),
  );
  const { task, refusals } = await describe(new ModelFolder(entry));
  const served =
    task && refusals.size === 0 ? `Its task is ${task}.` : 'Only /v2 serves it so far.';
  const report = [
    `${relative('.', entry)} ${written ? 'is written' : 'is up to date'}, at ${revision.slice(0, 7)}. ${served}`,
    ...refusals.values(),
    '',
    'Serve it here:',
    `  ${conchCommand('serve', '--models', folder)}`,
    'Or on Triton:',
    `  tritonserver --model-repository ${shellWord(folder)}`,
    `  ${conchCommand('serve', '--backend', '127.0.0.1:8001', '--models', folder)}`,
  ];
  console.log(report.join('\n'));
}
