// What `conch check` says of a model's settings: where each came from, and which contradict its files.
import { readFileSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { quote } from '@conch/core';
import { modelSettings } from '@conch/core/settings';
import { describe, ModelFolder, valueAt } from '@conch/models';
import { contracts } from '@conch/tasks/contracts';
import type { Finding } from './finding.ts';
import type { Provenance, Resolved } from './resolve-settings.ts';

/** Maps whose keys are described, and so may be written, one by one. */
const nested = ['image', 'prompts'];
/** They are the user's to choose, and change no answer. */
const preferences = ['long_text', 'reasoning', 'revision'];

export async function* checkSettings(name: string, resolved: Resolved): AsyncGenerator<Finding> {
  const subject = `Settings of ${quote(name)}`;
  const effective = resolved.settings.models[name] as object;
  const provenance = resolved.provenance.get(name);
  yield { verdict: 'ok', subject, text: '', details: table(effective, provenance) };
  if (!provenance) return;

  if (
    needsExactPixels(valueAt(effective, 'task')) &&
    valueAt(effective, 'image.exact') === undefined
  ) {
    const text = "a large JPEG is scaled as it is decoded, which moves this model's answers.";
    yield {
      verdict: 'warn',
      subject,
      text,
      fix: 'Set image.exact to true, or to false for speed.',
    };
  }

  for (const text of provenance.described?.doubts ?? []) yield { verdict: 'warn', subject, text };
  for (const finding of contradictions(effective, provenance, resolved.folder))
    yield { ...finding, subject };
  const { unread } = provenance;
  const isDescribed =
    unread && (await describe(new ModelFolder(unread)).catch(() => undefined))?.task;
  if (isDescribed && valueAt(effective, 'task') !== 'raw') {
    const text = 'they pass over what the model says about itself.';
    yield { verdict: 'warn', subject, text, fix: `To use it, add from: ${shown(unread)}` };
  }
}

/** Scaled JPEG decoding hardly moves a box, but it can change a top class. */
export function needsExactPixels(task: unknown): boolean {
  return task === 'classify' || task === 'embed_image';
}

function table(effective: object, provenance: Provenance | undefined): string[] {
  const { written = {}, described } = provenance ?? {};
  const given = described?.settings ?? written;
  const rows = keysIn(effective).map((key) => {
    const isGiven = valueAt(given, key) !== undefined;
    const fallback = provenance ? 'the default' : 'the demo';
    const origin = valueAt(written, key) === undefined ? described?.origins.get(key) : 'written';
    return [key, shown(valueAt(isGiven ? given : effective, key)), origin ?? fallback] as const;
  });
  const keyWidth = Math.max(...rows.map(([key]) => key.length));
  return rows.map(
    ([key, value, origin]) => `${key.padEnd(keyWidth)}  ${value.padEnd(24)}  (${origin})`,
  );
}

function* contradictions(
  effective: object,
  { written, described }: Provenance,
  folder: string,
): Generator<Omit<Finding, 'subject'>> {
  if (!described) return;
  const { settings, positions } = described.description;
  const task = valueAt(effective, 'task');
  for (const [key, { value, origin }] of settings) {
    if (valueAt(written, key) === undefined || preferences.includes(key)) continue;
    // These tasks fit any model, and a language model's preset is its server's.
    if (key === 'task' && (task === 'raw' || task === 'custom')) continue;
    if (key === 'preset' && task === 'generate') continue;
    // Parsed, since 224 and [224, 224] are one size.
    const [parent, child] = key.split('.') as [string, string?];
    const asDescribed = child
      ? { ...(described.settings[parent] as object), [child]: value }
      : value;
    const { data } = modelSettings(folder, contracts).safeParse({
      ...described.settings,
      [parent]: asDescribed,
    });
    const [ours, theirs] = [valueAt(effective, key), valueAt(data, key)];

    if (key === 'tokenizer') {
      if (sameTokens(String(ours), String(value))) continue;
      const fix = `Remove "tokenizer", to use ${shown(value)}.`;
      yield { verdict: 'FAIL', text: `${shown(ours)} is not this model's tokenizer.`, fix };
    } else if (key === 'max_length' && positions && Number(ours) > positions) {
      const text = `max_length is ${ours}, but the model has positions for ${positions} tokens.`;
      yield { verdict: 'FAIL', text, fix: `Remove it, to use ${value}.` };
    } else if (!isDeepStrictEqual(ours, theirs)) {
      const text = `${key} is written as ${shown(valueAt(written, key))}, but is ${shown(value)} by ${origin}.`;
      yield { verdict: 'warn', text, fix: "Its answers will differ from its own library's." };
    }
  }
}

/** Two files may differ in layout, padding and truncation, and still give the same ids. */
function sameTokens(...paths: [string, string]): boolean {
  try {
    const [ours, theirs] = paths.map((path) => {
      const { model, normalizer } = JSON.parse(new TextDecoder().decode(readFileSync(path)));
      return [model.vocab, normalizer?.lowercase];
    });
    return isDeepStrictEqual(ours, theirs);
  } catch {
    // The trial says what is wrong with a file that cannot be read.
    return true;
  }
}

function keysIn(settings: object): string[] {
  return Object.entries(settings)
    .flatMap(([key, value]) =>
      nested.includes(key) && value ? Object.keys(value).map((child) => `${key}.${child}`) : key,
    )
    .filter((key) => valueAt(settings, key) !== undefined);
}

function shown(value: unknown): string {
  if (typeof value !== 'string') return quote(value);
  if (!isAbsolute(value)) return /^[\w./@-]+$/.test(value) ? value : quote(value);
  const near = relative('.', value);
  return near.startsWith('..') ? value : `./${near}`;
}
