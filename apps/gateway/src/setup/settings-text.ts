import type { Model } from '@conch/backend';
import type { Proposal } from '@conch/tasks';
import { describeTensor, type TensorSpec } from '@conch/tensor';

export type Entry =
  { name: string; model: Model; proposal: Proposal } | { name: string; problem: string };

interface Contents {
  /** Where editors find the JSON Schema. */
  schema: string;
  /** The keys that say where the models are. */
  source: object;
  entries: Entry[];
}

const tensorsShown = 4;

/** The text of a conch.yaml. It loads as it stands: what Conch cannot know is only in comments. */
export function settingsText({ schema, source, entries }: Contents): string {
  const lines = [
    `# yaml-language-server: $schema=${schema}`,
    "# Proposed from each model's own files, or else its tensors. Each TODO is something that those do not show.",
    '',
    ...Object.entries(source).map(([key, value]) => `${key}: ${yamlValue(value)}`),
    '',
    '# Shares the cache between processes, and holds the queue of jobs.',
    '# redis: redis://127.0.0.1:6379',
    '',
    'models:',
    entries.map((entry) => indented(entryLines(entry)).join('\n')).join('\n\n'),
  ];
  return `${lines.join('\n')}\n`;
}

function entryLines(entry: Entry): string[] {
  const name = yamlValue(entry.name);
  if ('problem' in entry) return [comment(`${name} is left out. ${entry.problem}`)];
  const { settings, questions } = entry.proposal;
  const body = [
    comment(`Takes ${listed(entry.model.inputs)}`),
    comment(`Gives ${listed(entry.model.outputs)}`),
    ...(settings.task === 'raw' ? ['# No other task fits, so /v2 serves its tensors.'] : []),
    ...Object.entries(settings).map(([key, value]) => `${key}: ${yamlValue(value)}`),
    ...questions.flatMap(({ text, example }) =>
      [`TODO: ${text}`, ...(example ? [example] : [])].map(comment),
    ),
  ];
  return [`${name}:`, ...indented(body)];
}

function listed(tensors: readonly TensorSpec[]): string {
  const more = tensors.length > tensorsShown ? ` and ${tensors.length - tensorsShown} more` : '';
  return `${tensors.slice(0, tensorsShown).map(describeTensor).join(', ') || 'nothing'}${more}`;
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** A line break in a server's text would end the comment. */
function comment(text: string): string {
  return `# ${escapeUnprintable(text)}`;
}

/** A plain word stays bare. Anything else is written as JSON, which is also YAML. */
function yamlValue(value: unknown): string {
  const isWord = typeof value === 'string' && /^(?!(true|false|null)$)[a-z][\w.-]*$/i.test(value);
  return isWord ? value : escapeUnprintable(JSON.stringify(value));
}

function escapeUnprintable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
