// Nothing that the last release offered may disappear.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as client from '@conch/client';
import { errorStatus } from '@conch/core';
import { metrics } from '@conch/telemetry';
import { inCheckout, startConch } from '@conch/testkit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { conchIn } from './command.ts';
import { call } from './helpers.ts';
import { fieldsOf, formatEntries, lost, operationsOf, parseEntries } from './released/surface.ts';

const fixture = (name) => new URL(`released/${name}.txt`, import.meta.url);
const released = (name) => parseEntries(readFileSync(fixture(name), 'utf8'));
const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, capture]) => capture);
const settingsOf = (schema) => fieldsOf('conch.yaml', schema, schema, 'task');

let conch;
let api;
let schema;
beforeAll(async () => {
  const preload = new URL('list-routes.mjs', import.meta.url);
  conch = await startConch({ env: { NODE_OPTIONS: `--import ${preload}` } });
  api = (await call(conch, '/openapi.json')).body;
  schema = (await call(conch, '/conch.schema.json')).body;
});
afterAll(() => conch?.stop());

/** The patterns are also the values of the metrics' `route` label. */
function servedRoutes() {
  const routes = readFileSync(join(conch.folder, 'routes.txt'), 'utf8');
  return [...routes.matchAll(/^(GET|POST|DELETE) (?!\/docs\/|\/console\/)([^*\n]+)$/gm)].map(
    ([, method, path]) => ['served routes', path, method],
  );
}

async function flagsOf(...words) {
  const { stdout } = await conchIn(conch.folder, ...words, '--help');
  const section = (title) => stdout.split(`\n${title}:\n`)[1]?.split('\n\n')[0] ?? '';
  const command = ['conch', ...words].join(' ');
  const flags = section('Options')
    .split(/^(?= {2}-)/m)
    .flatMap((option) => {
      const names = /^ +(-[\w-]+(?:, -[\w-]+)*)/.exec(option)[1].split(', ');
      const choices = captures(/choices:([^)]*)/.exec(option)?.[1] ?? '', /"(.*?)"/g);
      return [...names, ...choices.map((choice) => `${names.at(-1)}=${choice}`)];
    });
  const entries = flags.map((flag) => ['commands', command, flag]);
  for (const name of captures(section('Commands'), /^ {2}(?!help)([\w-]+)/gm))
    entries.push(...(await flagsOf(...words, name)));
  return entries;
}

function membersOf(object) {
  if (object === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(object), ...membersOf(Object.getPrototypeOf(object))];
}

/** Read from the declarations, because types leave no trace at run time. */
function exportsOf(module) {
  const text = readFileSync(inCheckout(`packages/client/dist/${module}.d.ts`), 'utf8');
  return [
    ...captures(text, /^export (?:type )?\{(.*?\})/gm).flatMap((list) =>
      captures(list, /(\w+)\s*[,}]/g),
    ),
    ...captures(text, /^export (?:declare )?(?:type|interface|class|function|const) (\w+)/gm),
    ...captures(text, /^export (?:type )?\* from '(.*)\.ts'/gm).flatMap(exportsOf),
  ];
}

function clientNames() {
  const instance = new client.ConchClient();
  const names = {
    values: Object.keys(client),
    exports: exportsOf('index'),
    ConchClient: membersOf(instance),
    'ConchClient.jobs': membersOf(instance.jobs),
    ConchClientError: Object.keys(new client.ConchClientError('invalid_request', '')),
  };
  return Object.entries(names).flatMap(([path, all]) => all.map((name) => ['client', path, name]));
}

const surfaces = {
  routes: () => [...servedRoutes(), ...operationsOf(api)],
  settings: () => settingsOf(schema),
  metrics: () =>
    Object.values(metrics).flatMap(({ type, declaration: { name, otel, labels } }) =>
      [type, `otlp=${otel[0]}`, ...labels].map((part) => ['metrics', name, part]),
    ),
  commands: flagsOf,
  errors: () => Object.entries(errorStatus).map(([code, status]) => ['errors', status, code]),
  client: clientNames,
};

test.each(Object.keys(surfaces))('the released %s: nothing is lost', async (name) => {
  const current = await surfaces[name]();
  if (process.env.CONCH_TEST_RECORD_RELEASE) writeFileSync(fixture(name), formatEntries(current));
  expect(lost(released(name), current)).toEqual([]);
  expect(lost(released(name), []).length).toBeGreaterThan(20);
});

describe('the comparison', () => {
  /** A copy of the document, with every object and array in it passed through `edit`. */
  const edited = (document, edit) =>
    JSON.parse(JSON.stringify(document), (key, value) =>
      typeof value === 'object' && value !== null ? edit(value, key) : value,
    );
  const without = (document, name) =>
    edited(document, (value) =>
      Array.isArray(value)
        ? value.filter((item) => item !== name && item?.name !== name)
        : Object.fromEntries(Object.entries(value).filter(([key]) => key !== name)),
    );
  const lostFrom = (api, schema) => [
    ...lost(released('routes'), [...servedRoutes(), ...operationsOf(api)]),
    ...lost(released('settings'), settingsOf(schema)),
  ];

  test.each([
    ['/v1/classify', 'documented routes /v1/classify POST'],
    ['top_k', 'POST /v1/classify query $ top_k'],
    ['x1', 'POST /v1/detect 200 $.detections.[] x1'],
    ['multipart/form-data', 'POST /detect body types multipart/form-data'],
    ['base64', 'POST /v1/embeddings body $.encoding_format =base64'],
    ['keep_alive', 'conch.yaml $ keep_alive'],
    ['labels', 'conch.yaml $.models.*(classify) labels'],
    ['yolox', 'conch.yaml $.models.*(detect).preset =yolox'],
  ])('notices when %s goes', (name, entry) => {
    expect(lostFrom(without(api, name), without(schema, name))).toContain(entry);
  });

  test('allows additions, references and unions in another order', () => {
    const rearranged = (document) => {
      const moved = {};
      const copy = edited(document, (value, key) => {
        if (['oneOf', 'anyOf', 'enum'].includes(key)) return value.toReversed();
        if (key === '' || value.type !== 'object') return value;
        const name = `schema${Object.keys(moved).length}`;
        moved[name] = { allOf: [{ properties: { added: {} } }, value] };
        return { anyOf: [{ type: 'null' }, { $ref: `#/moved/${name}` }] };
      });
      return { ...copy, moved };
    };
    expect(lostFrom(rearranged(api), rearranged(schema))).toEqual([]);
  });
});
