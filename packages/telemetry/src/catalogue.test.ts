import { readFileSync } from 'node:fs';
import { inCheckout } from '@conch/testkit';
import { expect, test } from 'vitest';
import { allMetrics } from './catalogue.ts';
import { attributeOf } from './labels.ts';

const code = (text) => `\`${text}\``;
const table = (heading, rows) =>
  [heading, heading.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');

// `npm test -- catalogue -u` rewrites the tables.
test('the tables of docs/observability.md are what the catalogue says', async () => {
  const rows = allMetrics.map(({ type, declaration: { name, otel, labels, help } }) => [
    code(name),
    type,
    labels.map(code).join(', '),
    help,
    code(otel[0]),
  ]);
  const tables = [
    table(['Metric', 'Type', 'Labels', 'Meaning', 'Over OTLP'], rows),
    table(
      ['Label', 'Over OTLP'],
      Object.entries(attributeOf).map((names) => names.map(code)),
    ),
  ];
  const page = inCheckout('docs/observability.md');
  const [prose] = readFileSync(page, 'utf8').split('## Every metric\n');
  await expect(`${prose}## Every metric\n\n${tables.join('\n\n')}\n`).toMatchFileSnapshot(page);
});
