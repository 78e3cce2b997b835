// Checks the deployment files with the tools that need no Docker engine and no cluster.

import { existsSync } from 'node:fs';
import { cp, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { samplePhoto } from '@conch/assets';
import {
  describeWith,
  freePort,
  inCheckout,
  pythonEnv,
  startConch,
  startTriton,
  startValkey,
  type Triton,
  temporaryFolder,
} from '@conch/testkit';
import { ScaledObject } from '@kubernetes-models/keda/keda.sh/v1alpha1/ScaledObject';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { kustomize } from './kustomize.ts';
import { postPhoto, run } from './shell.ts';

const { bin } = await pythonEnv('deploy');
const cwd = inCheckout('infra');
const layouts = ['together', 'apart', 'chat'];
const secrets = { CONCH_API_KEYS: 'a-key-for-this-test', GRAFANA_PASSWORD: 'a-password' };

async function compose(profile: string, env: NodeJS.ProcessEnv = secrets) {
  const args = ['--env-file=/dev/null', '--profile', profile, 'config', '--format=json'];
  return JSON.parse(await run(join(bin, 'docker-compose'), args, { cwd, env }));
}

test('hadolint accepts the Dockerfile', async () => {
  expect(await run(join(bin, 'hadolint'), ['Dockerfile'], { cwd })).toBe('');
});

describe('Compose', () => {
  test.each(['gpu', 'cpu'])('the %s profile is valid, and its mounts exist', async (profile) => {
    const { services } = await compose(profile);
    const triton = services.triton ?? services['triton-cpu'];
    expect(JSON.stringify(services).includes('"driver":"nvidia"')).toBe(profile === 'gpu');
    expect(triton.ipc).toBe(services.conch.ipc);
    expect(triton.networks.default.aliases).toEqual(['triton']);
    const mounts = Object.values<{ volumes?: { type: string; source: string }[] }>(services)
      .flatMap(({ volumes = [] }) => volumes)
      .filter(({ type }) => type === 'bind');
    expect(mounts.filter(({ source }) => !existsSync(source))).toEqual([]);
  });

  test.each(Object.keys(secrets))('%s has no default', async (name) => {
    await expect(compose('cpu', { ...secrets, [name]: undefined })).rejects.toThrow(name);
  });
});

test.each(layouts)('Kubernetes: "%s" builds and fits the schemas', async (layout) => {
  const resources = await kustomize(layout);
  const scalers = resources.filter(({ kind }) => kind === 'ScaledObject');
  const deployments = resources.filter(({ kind }) => kind === 'Deployment');
  for (const scaler of scalers) new ScaledObject(scaler).validate();
  expect(scalers.map(({ spec }) => spec.scaleTargetRef.name)).toEqual(
    deployments.map(({ metadata }) => metadata.name),
  );

  const builtIn = resources.filter((resource) => !scalers.includes(resource));
  const file = join(temporaryFolder('manifests'), 'all.yaml');
  await writeFile(file, builtIn.map((resource) => JSON.stringify(resource)).join('\n---\n'));
  const report = await run(join(bin, 'kubernetes-validate'), ['--strict', file]);
  // It only warns of a kind that it does not know.
  expect(report.match(/passed for resource/g)).toHaveLength(builtIn.length);
});

test('Kubernetes: "chat" gives Triton vLLM and a /dev/shm, and Conch valid settings', async () => {
  const resources = await kustomize('chat');
  const find = (wanted, name) =>
    resources.find(({ kind, metadata }) => kind === wanted && metadata.name.startsWith(name));
  const { containers, volumes } = find('Deployment', 'triton').spec.template.spec;
  expect(containers[0].image).toContain('vllm');
  expect(containers[0].volumeMounts).toContainEqual({ name: 'shm', mountPath: '/dev/shm' });
  expect(volumes.find(({ name }) => name === 'shm').emptyDir.medium).toBe('Memory');

  const conch = await startConch({
    settings: find('ConfigMap', 'conch').data['conch.yaml'],
    args: ['--backend', `127.0.0.1:${await freePort()}`, '--workers', '1'],
    env: {
      CONCH_REDIS: `redis://127.0.0.1:${await freePort()}`,
      CONCH_JOBS_DIR: temporaryFolder('jobs'),
      CONCH_METRICS_PORT: '0',
      CONCH_SHUTDOWN_DELAY: '1ms',
    },
  });
  onTestFinished(async () => void (await conch.stop()));
  const { models } = await (await fetch(`${conch.url}/health`)).json();
  expect(models).toMatchObject([{ name: 'chat', task: 'generate' }]);
});

describeWith(['triton', 'valkey'], 'the example models', () => {
  let triton: Triton;
  let photo: string;

  // This Triton has only the Python backend. All else in each configuration is loaded as it is.
  beforeAll(async () => {
    const repository = temporaryFolder('models');
    await cp(join(cwd, 'triton/models'), repository, { recursive: true });
    for (const model of await readdir(repository)) {
      const file = join(repository, model, 'config.pbtxt');
      await writeFile(file, (await readFile(file, 'utf8')).replace('"onnxruntime"', '"python"'));
      await cp(join(cwd, 'test/zeros.py'), join(repository, model, '1/model.py'));
    }
    const { command } = (await compose('gpu')).services.triton as { command: string[] };
    // The flag for shared memory is newer than this Triton, and the collector is not running.
    const flags = command.slice(1).filter((flag) => !/model-repository|client-shm|url=/.test(flag));
    triton = await startTriton({
      models: [],
      args: [`--model-repository=${repository}`, ...flags],
    });
    photo = await samplePhoto('astronaut.png');
  });
  afterAll(() => triton?.stop());

  /** Runs Conch on a deployment's own settings, with only addresses and paths replaced. */
  async function serve(file: string) {
    const valkey = await startValkey();
    onTestFinished(() => valkey.kill());
    const metricsPort = await freePort();
    const home = temporaryFolder('home');
    const conch = await startConch({
      settings: await readFile(join(cwd, file), 'utf8'),
      args: ['--backend', triton.address, '--redis', valkey.url, '--workers', '1'],
      env: {
        CONCH_API_KEYS: secrets.CONCH_API_KEYS,
        CONCH_HOME: home,
        CONCH_JOBS_DIR: temporaryFolder('jobs'),
        CONCH_METRICS_PORT: String(metricsPort),
        CONCH_SHUTDOWN_DELAY: '1ms',
      },
    });
    onTestFinished(async () => void (await conch.stop()));
    for (const route of ['detect', 'classify']) {
      const post = () => postPhoto(`${conch.url}/v1/${route}`, photo, secrets.CONCH_API_KEYS);
      await expect.poll(async () => (await post()).status, { timeout: 30_000 }).toBe(200);
    }
    // In a pod it is read-only.
    expect(await readdir(home)).toEqual([]);
    return { url: conch.url, metricsPort };
  }

  test("batch dynamically, and answer under Compose's settings", async () => {
    await serve('conch.yaml');
    for (const model of await readdir(join(cwd, 'triton/models'))) {
      const config = await fetch(`http://${triton.httpAddress}/v2/models/${model}/config`);
      expect(await config.json()).toHaveProperty('dynamic_batching.max_queue_delay_microseconds');
    }
  });

  test("answer under Kubernetes' settings, where the probes and KEDA find what they ask for", async () => {
    const { url, metricsPort } = await serve('kubernetes/base/conch.yaml');
    const manifests = JSON.stringify(await Promise.all(layouts.map(kustomize)));
    const found = (pattern: RegExp) => [...new Set(manifests.match(pattern))];

    const probes = found(/(?<="path":")[^"]*health[^"]*/g);
    expect(probes).toHaveLength(4);
    for (const path of probes) {
      const server = path.startsWith('/v2') ? `http://${triton.httpAddress}` : url;
      expect((await fetch(server + path)).status, path).toBe(200);
    }

    const queried = found(/\w+(?=\{namespace=)/g);
    expect(queried).toHaveLength(4);
    for (const name of queried) {
      const server = name.startsWith('nv_') ? triton.metricsAddress : `127.0.0.1:${metricsPort}`;
      const scrape = await fetch(`http://${server}/metrics`);
      expect(await scrape.text()).toContain(`# TYPE ${name} gauge`);
    }
  });
});
