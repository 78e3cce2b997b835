import { readFileSync } from 'node:fs';
import { errorStatus } from '@conch/core';
import { settingsJsonSchema } from '@conch/core/settings';
import { contracts } from '@conch/tasks/contracts';
import { inCheckout } from '@conch/testkit';
import { expect, test } from 'vitest';
import { schemaText } from '../src/settings-schema.ts';

const read = (page) => readFileSync(inCheckout(`docs/${page}`), 'utf8');

test('docs/errors.md lists every error code with its status, and no other', () => {
  const rows = [...read('errors.md').matchAll(/^\| (\d{3}) \| `(\w+)` \|/gm)];
  expect(Object.fromEntries(rows.map(([, status, code]) => [code, Number(status)]))).toEqual(
    errorStatus,
  );
});

function* rowsOf(parent, prefix = '') {
  for (const [key, schema] of Object.entries(parent.properties ?? {})) {
    if (schema.description) {
      const choices = schema.enum
        ? ` One of ${schema.enum.map((choice) => `\`${choice}\``).join(', ')}.`
        : '';
      const value =
        typeof schema.default === 'string' ? schema.default : JSON.stringify(schema.default);
      const fallback = parent.required?.includes(key) ? 'required' : value ? `\`${value}\`` : '';
      yield `| \`${prefix}${key}\` | ${fallback} | ${schema.description}${choices} |`;
    }
    // docs/images.md explains these once, for every task that takes a photo.
    if (key === 'image') continue;
    for (const form of schema.anyOf ?? [schema]) {
      yield* rowsOf(form, `${prefix}${key}.`);
      if (form.items?.properties) yield* rowsOf(form.items, `${prefix}${key}[].`);
    }
  }
}

const table = (rows) => ['| Key | Default | Meaning |', '| --- | --- | --- |', ...rows].join('\n');

// `npm test -- docs -u` rewrites the tables.
test('the tables of docs/settings.md are what the schema says', async () => {
  const schema = settingsJsonSchema(contracts);
  const tasks = schema.properties.models.additionalProperties.oneOf.map((task) => ({
    name: task.properties.task.const,
    rows: [...rowsOf(task)],
  }));
  const common = tasks[0].rows.filter(
    (row) => tasks.filter(({ rows }) => rows.includes(row)).length >= tasks.length - 1,
  );
  const sections = [
    `## Keys\n\n${table(rowsOf(schema))}`,
    `### Every model\n\n${table(common)}`,
    ...tasks.map(({ name, rows }) => {
      const own = rows.filter((row) => !common.includes(row));
      return `### \`task: ${name}\`\n\n${own.length > 0 ? table(own) : 'It has no keys of its own.'}`;
    }),
  ];
  const [prose] = read('settings.md').split('## Keys\n');
  await expect(`${prose}${sections.join('\n\n')}\n`).toMatchFileSnapshot(
    inCheckout('docs/settings.md'),
  );
});

// The same command rewrites this file.
test('conch.schema.json is what the schema says', async () => {
  await expect(schemaText()).toMatchFileSnapshot(inCheckout('conch.schema.json'));
});
