import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describeWith, inCheckout } from '@conch/testkit';
import { expect, test } from 'vitest';

const namesIn = (file, pattern) =>
  [...readFileSync(inCheckout(file), 'utf8').matchAll(pattern)].map(([, name]) => name);

test('every alert has a rule test and a runbook entry that it links to', () => {
  const alerts = namesIn('infra/prometheus/rules.yml', /- alert: (\w+)/g);
  expect(alerts).toContain('ConchDown');
  const tested = namesIn('infra/prometheus/rules.test.yml', /alertname="(\w+)"/g);
  expect([...new Set(tested)]).toEqual(alerts);
  expect(namesIn('docs/runbook.md', /^## (\w+)/gm)).toEqual(alerts);
  expect(namesIn('infra/prometheus/rules.yml', /runbook\.md#(\w+)/g)).toEqual(
    alerts.map((name) => name.toLowerCase()),
  );
});

test('Prometheus scrapes the port that Compose gives the metrics', () => {
  const ports = namesIn('infra/conch.yaml', /^metrics: \{ port: (\d+)/gm);
  expect(ports).toHaveLength(1);
  expect(namesIn('infra/prometheus/prometheus.yml', /"conch:(\d+)"/g)).toEqual(ports);
});

describeWith(['prometheus'], 'promtool', () => {
  test.each(['check config prometheus.yml', 'test rules rules.test.yml'])('%s', (command) => {
    const options = { cwd: inCheckout('infra/prometheus'), encoding: 'utf8' };
    const { status, stdout, stderr } = spawnSync('promtool', command.split(' '), options);
    expect(status, stdout + stderr).toBe(0);
  });
});
