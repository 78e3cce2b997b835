// Evaluates KEDA's queries with promtool, and works out the pods that it would ask for.

import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describeWith, temporaryFolder } from '@conch/testkit';
import { expect, test } from 'vitest';
import { kustomize } from './kustomize.ts';
import { run } from './shell.ts';

/** Ten minutes of one value, as each of two pods reports it. */
const fromTwoPods = (name, labels, value) =>
  ['a', 'b'].map((pod) => ({
    series: `${name}{namespace="conch", pod="${pod}", ${labels}}`,
    values: `${value}x10`,
  }));

const backlog = (counts) =>
  Object.entries(counts).flatMap(([state, count]) =>
    fromTwoPods('conch_job_backlog', `state="${state}"`, count),
  );
const streams = (count) => fromTwoPods('conch_requests_in_flight', 'kind="stream"', count);

describeWith(['prometheus'], 'KEDA', () => {
  test.each([
    ['one long job', 'together', 'conch', 8, backlog({ waiting: 28, active: 4, postponed: 0 })],
    ['a paused job', 'together', 'conch', 0, backlog({ waiting: 0, active: 0, postponed: 32 })],
    ['4,000 chats', 'chat', 'conch', 4, streams(2000)],
    ['300 chats', 'chat', 'triton', 5, streams(150)],
  ])('for %s in "%s", asks for pods of %s: %i', async (_case, layout, name, pods, series) => {
    const { triggers } = (await kustomize(layout)).find(
      ({ kind, metadata }) => kind === 'ScaledObject' && metadata.name === name,
    ).spec;
    for (const { metadata } of triggers) expect(metadata.ignoreNullValues).toBe('false');

    const wishes = triggers.map(
      ({ name, metadata: { query, threshold } }) =>
        `label_replace(ceil(${query} / ${threshold}), "trigger", "${name}", "", "")`,
    );
    const check = {
      expr: `max(${wishes.join(' or ')})`,
      eval_time: '10m',
      exp_samples: [{ labels: '{}', value: pods }],
    };
    const file = join(temporaryFolder('keda'), 'test.yml');
    const tests = [{ interval: '1m', input_series: series, promql_expr_test: [check] }];
    await writeFile(file, JSON.stringify({ tests }));
    expect(await run('promtool', ['test', 'rules', file])).toContain('SUCCESS');
  });
});
