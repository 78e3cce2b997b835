// Installs Conch as its users do, outside the checkout and on the machine's own Node.
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { samplePhoto } from '@conch/assets';
import {
  describeWith,
  detectorModel,
  freePort,
  inCheckout,
  startServer,
  startTriton,
  temporaryFolder,
} from '@conch/testkit';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { buildImage, type Stage } from './image.ts';
import { buildCache, freshClone, type Place, postPhoto, run, userEnv } from './shell.ts';

const photo = await samplePhoto('astronaut.png');
const projects = { tarball: temporaryFolder('project'), git: temporaryFolder('project') };
let image: Stage;

beforeAll(async () => {
  const clone = await freshClone();
  const env = { ...userEnv(), ...(await buildCache()), npm_config_prefer_offline: 'true' };
  const install = (cwd: string, ...args: string[]) =>
    run('npm', ['install', '--prefix', cwd, ...args], { cwd, env });

  // The image's build runs `npm pack` in a fresh clone, so one tarball serves for both.
  const throughTarball = async () => {
    const [build, last] = (await buildImage(clone, env)) as [Stage, Stage];
    image = last;
    const tarball = (await readdir(build.workdir)).find((file) => file.endsWith('.tgz'));
    await install(projects.tarball, join(build.workdir, String(tarball)));
  };
  const installs = [throughTarball(), install(projects.git, `git+file://${clone}`)];
  // If one fails, the other must not outlive the test.
  await Promise.allSettled(installs);
  await Promise.all(installs);
}, 900_000);

async function serve([command = '', ...args]: string[], { cwd, env }: Place = {}) {
  const port = String(await freePort());
  const place = {
    cwd: cwd ?? temporaryFolder('elsewhere'),
    env: { ...userEnv(), ...env, CONCH_HOST: '127.0.0.1', CONCH_PORT: port },
  };
  const server = await startServer({
    name: 'Conch',
    command,
    args,
    ...place,
    isReady: ({ stdout }) => stdout.includes('Conch is listening'),
  });
  onTestFinished(async () => void (await server.end('SIGTERM')));
  return { ...server, place, url: `http://127.0.0.1:${port}` };
}

const conchIn = (project: string) => join(project, 'node_modules/.bin/conch');

describe.each(['tarball', 'git'] as const)('installed from %s', (way) => {
  const cwd = projects[way];

  test('serves the demo and the console from any folder', { timeout: 300_000 }, async () => {
    const { url } = await serve([conchIn(cwd), 'serve']);
    const script = `
      import { readFileSync } from 'node:fs';
      import { ConchClient } from 'conch/client';
      const [url, photo] = process.argv.slice(1);
      const conch = new ConchClient({ url });
      console.log(JSON.stringify(await conch.detect(readFileSync(photo))));`;
    const args = ['--input-type=module', '-e', script, url, photo];
    const { detections } = JSON.parse(await run('node', args, { cwd, env: userEnv() }));
    expect(detections).toMatchObject([
      { class_name: 'face', x1: expect.closeTo(0.35, 1), y2: expect.closeTo(0.35, 1) },
    ]);
    expect((await fetch(`${url}/docs`)).status).toBe(200);
    expect(await (await fetch(url)).text()).toContain('src="console/main.js"');
    const consoleScript = await fetch(`${url}/console/main.js`);
    expect(consoleScript.headers.get('content-type')).toContain('text/javascript');
    expect(await consoleScript.text()).toContain('Try a sample');
    if (way === 'git') return;

    const messages = [{ role: 'user', content: 'What is the capital of France?' }];
    const body = JSON.stringify({ messages, temperature: 0, max_tokens: 10 });
    const chat = await fetch(`${url}/v1/chat/completions`, { method: 'POST', body });
    expect(await chat.text()).toContain('Paris');
  });

  test('brings no GPU part, and no install script that compiles or downloads', async () => {
    const { packages } = JSON.parse(await readFile(join(cwd, 'package-lock.json'), 'utf8'));
    const paths = Object.keys(packages);
    expect(paths.filter((path) => /cuda|vulkan|onnxruntime|llama/.test(path))).toEqual([]);
    // The first two only look for their prebuilt binary, and are optional. The third prints advice.
    const harmless = /node_modules\/(koffi|msgpackr-extract|protobufjs)$/;
    const scripted = paths.filter((path) => packages[path].hasInstallScript);
    expect(scripted.filter((path) => !harmless.test(path))).toEqual([]);
  });
});

test("the dependencies that ask for Node 22 load on the machine's Node", async () => {
  const cwd = projects.tarball;
  const { packages } = JSON.parse(await readFile(join(cwd, 'package-lock.json'), 'utf8'));
  const demanding = Object.keys(packages).filter((path) =>
    /^[>=^ ]*2[1-9]/.test(packages[path].engines?.node ?? ''),
  );
  const script = `
    const { createRequire } = require('node:module');
    for (const folder of process.argv.slice(1)) {
      createRequire(folder + '/')(folder.split('node_modules/').at(-1));
      console.log(folder);
    }`;
  const folders = demanding.map((path) => join(cwd, path));
  const loaded = await run('node', ['-e', script, ...folders], { cwd, env: userEnv() });
  expect(loaded.split('\n').slice(0, -1)).toEqual(folders);
});

test('conch/client has types', async () => {
  const cwd = projects.tarball;
  const program = `
    import { ConchClient } from 'conch/client';
    const { detections } = await new ConchClient().detect(new Uint8Array());
    export const name: number | undefined = detections[0]?.class_name;`;
  await writeFile(join(cwd, 'use.mts'), program);
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'use.mts'];
  await expect(run(inCheckout('node_modules/.bin/tsc'), flags, { cwd })).rejects.toThrow(
    /use\.mts\(4,\d+\): error TS2322: Type 'string/,
  );
});

test('the engine says what to install when npm cannot fetch its runtimes', async () => {
  const cwd = temporaryFolder('offline');
  await writeFile(join(cwd, 'any.onnx'), '');
  const env = { CONCH_HOME: cwd, npm_config_offline: 'true', npm_config_cache: join(cwd, 'npm') };
  await expect(
    serve([conchIn(projects.tarball), 'serve', '--models', cwd], { env }),
  ).rejects.toThrow(
    /code 1:.*--backend HOST:PORT.*npm install --ignore-scripts .*onnxruntime-node@/s,
  );
  expect(await readdir(join(cwd, 'runtimes'))).toEqual([]);
});

test('SIGTERM to `npm start` stops Conch', async () => {
  const start = ['npm', 'start', '--', '--backend', `127.0.0.1:${await freePort()}`];
  // Not in this checkout: its build would rewrite the files that other tests are loading.
  const env = { ...(await buildCache()), npm_config_prefer_offline: 'true' };
  const { url, output, end } = await serve(start, { cwd: await freshClone(), env });
  expect(await end('SIGTERM')).toBe(0);
  expect(output.stdout).toContain('Stopping');
  await expect(fetch(`${url}/health/live`)).rejects.toThrow();
}, 180_000);

describeWith(['triton', 'shared-memory'], 'the image', () => {
  const command = () => [...image.entrypoint, ...image.cmd];

  test('is not run as root, and refuses to start without keys', async () => {
    expect(image.user).toMatch(/^[1-9]\d*:/);
    const [node = '', ...args] = command();
    await expect(run(node, args, { cwd: image.workdir, env: image.env })).rejects.toThrow(
      /CONCH_API_KEYS/,
    );
  });

  test('serves a backend on the fast paths, without the engine', async () => {
    const triton = await startTriton({ models: [detectorModel('objects')] });
    onTestFinished(() => triton.stop());
    const settings = { models: { objects: { task: 'detect', preset: 'end2end' } } };
    await writeFile(join(image.workdir, 'conch.yaml'), JSON.stringify(settings));
    const key = 'a-key-for-this-test';
    // The base image's Node is the checkout's.
    const { PATH } = process.env;
    const env = { ...image.env, PATH, CONCH_BACKEND: triton.address, CONCH_API_KEYS: key };
    const { url, place, end } = await serve(command(), { cwd: image.workdir, env });

    const jpeg = await samplePhoto('rocket.jpg');
    await expect
      .poll(async () => (await postPhoto(`${url}/v1/detect`, jpeg, key)).json(), {
        timeout: 30_000,
      })
      .toMatchObject({ num_detections: 4 });
    const health = await fetch(`${url}/health`, { headers: { 'x-api-key': key } });
    expect(await health.json()).toMatchObject({
      performance: { optimizations: { shared_memory: true, jpeg_turbo: true } },
    });
    expect(await readdir(String(image.env.CONCH_HOME))).not.toContain('runtimes');

    const [node = '', ...check] = image.healthcheck;
    await run(node, check, place);
    expect(await end('SIGTERM')).toBe(0);
    await expect(run(node, check, place)).rejects.toThrow();
  });
});
