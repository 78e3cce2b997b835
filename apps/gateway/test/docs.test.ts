import { readdirSync, readFileSync } from 'node:fs';
import { errorStatus } from '@conch/core';
import { settingsJsonSchema } from '@conch/core/settings';
import { contracts } from '@conch/tasks/contracts';
import { inCheckout } from '@conch/testkit';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { schemaText } from '../src/settings-schema.ts';

const read = (page) => readFileSync(inCheckout(`docs/${page}`), 'utf8');

test('docs/errors.md lists every error code with its status, and no other', () => {
  const rows = [...read('errors.md').matchAll(/^\| (\d{3}) \| `(\w+)` \|/gm)];
  expect(Object.fromEntries(rows.map(([, status, code]) => [code, Number(status)]))).toEqual(
    errorStatus,
  );
});

const code = (text) => `\`${text}\``;

/** The cells of a key's row, after its name. */
function cellsOf(parent, key) {
  const { description, default: value, enum: choices } = parent.properties[key];
  const shown = typeof value === 'string' ? value : JSON.stringify(value);
  const fallback = parent.required?.includes(key) ? 'required' : shown ? code(shown) : '';
  const oneOf = choices && `One of ${choices.map(code).join(', ')}.`;
  return `${fallback} | ${[description, oneOf].filter(Boolean).join(' ')}`;
}

function* rowsOf(parent, prefix = '') {
  for (const [key, schema] of Object.entries(parent.properties ?? {})) {
    const name = prefix + key;
    if (schema.description) yield `| ${code(name)} | ${cellsOf(parent, key)} |`;
    // docs/images.md explains the keys of the first, and the second has those of `redis`.
    if (name === 'image' || name === 'jobs.redis') continue;
    for (const form of schema.anyOf ?? [schema]) {
      yield* rowsOf(form, `${name}.`);
      if (form.items?.properties) yield* rowsOf(form.items, `${name}[].`);
    }
  }
}

const table = (rows, heading = 'Key') =>
  [`| ${heading} | Default | Meaning |`, '| --- | --- | --- |', ...rows].join('\n');

// `npm test -- docs -u` rewrites the tables.
test('the tables of docs/settings.md are what the schema says', async () => {
  const schema = settingsJsonSchema(contracts);
  const tasks = schema.properties.models.additionalProperties.oneOf.map((task) => ({
    name: task.properties.task.const,
    rows: [...rowsOf(task)],
  }));
  const tasksWith = (row) => tasks.filter(({ rows }) => rows.includes(row)).map(({ name }) => name);
  const allRows = [...new Set(tasks.flatMap(({ rows }) => rows))];
  const common = allRows.filter((row) => tasksWith(row).length >= tasks.length - 1);
  const shared = allRows.filter((row) => tasksWith(row).length > 1 && !common.includes(row));
  const sections = [
    `## Keys\n\n${table(rowsOf(schema))}`,
    `### Every model\n\n${table(common)}`,
    `### Several tasks\n\n${table(shared)}`,
    ...tasks.flatMap(({ name, rows }) => {
      const own = rows.filter((row) => tasksWith(row).length === 1);
      const keys = rows.filter((row) => shared.includes(row)).map((row) => row.split(' ')[1]);
      const also =
        keys.length > 0 ? [`It also takes ${keys.join(', ')}: see [above](#several-tasks).`] : [];
      return own.length > 0 ? [`### \`task: ${name}\``, table(own), ...also] : [];
    }),
  ];
  const [prose] = read('settings.md').split('## Keys\n');
  await expect(`${prose}${sections.join('\n\n')}\n`).toMatchFileSnapshot(
    inCheckout('docs/settings.md'),
  );
});

/** Options that mean the same share a row. Every task has `model` and `use_cache`. */
function optionRows({ options }) {
  const schema = z.toJSONSchema(options, { io: 'input' });
  const names = new Map();
  for (const [key, { description }] of Object.entries(schema.properties)) {
    if (key === 'model' || key === 'use_cache') continue;
    // The JSON schema lacks the default of an option that is first read from text.
    schema.properties[key].default ??= options.shape[key].safeParse(undefined).data;
    let cells = cellsOf(schema, key);
    if (!description) cells = `${cells.trimEnd()} As in OpenAI's or vLLM's API.`;
    else if (description.startsWith('Not supported'))
      cells = ' | Refused, unless it changes nothing.';
    names.set(cells, [...(names.get(cells) ?? []), code(key)]);
  }
  return [...names].map(([cells, keys]) => `| ${keys.join(', ')} | ${cells} |`);
}

// The same command rewrites the table that follows each `<!-- options: TASK -->`.
test("the manual has each task's options, as its contract says", async () => {
  const rows = new Map(contracts.map((contract) => [contract.name, optionRows(contract)]));
  const documented = [];
  for (const page of readdirSync(inCheckout('docs')).filter((name) => name.endsWith('.md'))) {
    if (!read(page).includes('<!-- options:')) continue;
    const text = read(page).replace(/^<!-- options: (\w+) -->\n(\|.*\n)*/gm, (_, task) => {
      documented.push(task);
      return `<!-- options: ${task} -->\n${table(rows.get(task), 'Option')}\n`;
    });
    await expect(text).toMatchFileSnapshot(inCheckout(`docs/${page}`));
  }
  const withOptions = [...rows.keys()].filter((task) => rows.get(task).length > 0);
  expect(documented.sort()).toEqual(withOptions.sort());
});

// The same command rewrites this file.
test('conch.schema.json is what the schema says', async () => {
  await expect(schemaText()).toMatchFileSnapshot(inCheckout('conch.schema.json'));
});
