import { execFileSync } from 'node:child_process';
import { cp, readdir, readFile, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import {
  describeWith,
  inCheckout,
  startPrometheus,
  startValkey,
  temporaryFolder,
} from '@conch/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { post } from '../helpers.ts';
import { chat, detect, patiently } from './stage.ts';

async function dashboardExpressions() {
  const folder = inCheckout('infra/grafana/dashboards');
  const files = await Promise.all(
    (await readdir(folder)).map((name) => readFile(join(folder, name))),
  );
  return files
    .flatMap((file) => JSON.parse(file).panels)
    .flatMap(({ targets = [] }) => targets)
    .map(({ expr }) => expr.replaceAll('$__rate_interval', '1m').replaceAll('$instance', '.*'));
}

/** Without their thresholds, which a healthy Conch does not pass. */
async function alertExpressions({ url }) {
  const { data } = await (await fetch(`${url}/api/v1/rules`)).json();
  const rules = data.groups.flatMap(({ rules }) => rules);
  return rules.map(({ query }) => query.replace(/ (?:>|==) [\d.]+$/, ''));
}

/** Each is looked up alone too, since an `or` would hide one that is misspelt. */
const selectorsIn = (expression) => expression.match(/\b(?:conch|nv)_\w+(?:\{[^}]*\})?/g) ?? [];

/** The shipped configuration, with only its addresses and its pace changed. */
async function configFor(conch, triton) {
  const folder = temporaryFolder('scraping');
  await cp(inCheckout('infra/prometheus'), folder, { recursive: true });
  const file = join(folder, 'prometheus.yml');
  const config = (await readFile(file, 'utf8'))
    .replace(/"conch:\d+"/, `"${new URL(conch.url).host}"`)
    .replace('triton:8002', triton.metricsAddress)
    .replace(/scrape_interval: \w+/, 'scrape_interval: 2s');
  await writeFile(file, config);
  return file;
}

/** Hangs up once Conch has begun on the request, so that it counts as one whose caller left. */
function leave({ url }) {
  const headers = { expect: '100-continue', 'content-length': 1000 };
  const upload = request(`${url}/v1/detect?model=objects`, { method: 'POST', headers });
  upload.on('continue', () => upload.destroy()).on('error', () => {});
  return new Promise((resolve) => upload.on('close', resolve));
}

export function prometheus(stage) {
  describeWith(['prometheus', 'valkey'], 'Prometheus', () => {
    test('finds the series of every dashboard and alert expression', async () => {
      const valkey = await startValkey();
      onTestFinished(async () => void (await valkey.kill()));
      const conch = await stage.start({ redis: valkey.url, jobs: { dir: 'jobs' } });
      const server = await startPrometheus(await configFor(conch, stage.triton));
      onTestFinished(async () => void (await server.stop()));

      const expressions = [...(await dashboardExpressions()), ...(await alertExpressions(server))];
      expect(expressions.length).toBeGreaterThan(50);
      let unfound = [...new Set([...expressions, ...expressions.flatMap(selectorsIn)])].filter(
        (expression) => !expression.includes('nv_gpu_'),
      );
      let shade = 0;
      const loadAndLook = async () => {
        const failing = post(conch, '/v1/detect?model=absent', 'no photo');
        await Promise.all([detect(conch, 0), detect(conch, ++shade), chat(conch), failing]);
        await leave(conch);
        const results = await Promise.all(unfound.map(server.query));
        unfound = unfound.filter(
          (_, at) => !results[at].some(({ value }) => Number.isFinite(value)),
        );
        return unfound;
      };
      await expect.poll(loadAndLook, { ...patiently, timeout: 80_000, interval: 500 }).toEqual([]);

      // Exits with an error for a name or a type that breaks Prometheus's conventions.
      const input = await (await fetch(`${conch.url}/metrics`)).text();
      execFileSync('promtool', ['check', 'metrics'], { input });
    }, 150_000);
  });
}
