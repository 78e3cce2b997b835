// The console as it may be deployed: behind a path prefix, with keys, and with parts switched off.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { demoTokenizer } from '@conch/assets';
import {
  describeWith,
  detectorModel,
  scorerModel,
  startConch,
  startNginx,
  startTriton,
  startValkey,
} from '@conch/testkit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cellMeansModel, colourDetector, flatPhoto } from '../../gateway/test/helpers.ts';
import { audit, go, hostile, openConsole, patiently, press, see, startBrowser } from './browser.ts';

const key = 's3cret';
const adminKey = 'r00t';
const tokenizer = await demoTokenizer();
const models = {
  objects: { ...colourDetector, labels: Array(4).fill(hostile) },
  scores: { task: 'classify', labels: Array.from({ length: 192 }, (_, n) => `<b>cell ${n}`) },
  'org/objects': { task: 'raw', model: 'objects' },
  outlines: { task: 'detect', preset: 'yolo-seg' },
  joints: { task: 'detect', preset: 'yolo-pose' },
  absent: { task: 'detect', preset: 'yolov8' },
  ranker: { task: 'rerank', tokenizer },
  mood: { task: 'classify_text', tokenizer, labels: ['sad', hostile] },
};

const exported = (name, layout, ...shapes) => ({
  ...detectorModel(name),
  script: 'exports.py',
  outputs: shapes.map((dims, index) => ({ name: `output${index}`, datatype: 'FP32', dims })),
  parameters: { layout },
});

describeWith(['chromium', 'triton', 'nginx', 'valkey'], 'the console with keys', () => {
  let triton;
  let valkey;
  let browser;
  let conch;
  let proxy;
  let photo;
  beforeAll(async () => {
    [triton, valkey, browser] = await Promise.all([
      startTriton({
        models: [
          detectorModel('objects'),
          exported('outlines', 'segment', [37, 8400], [32, 160, 160]),
          exported('joints', 'pose', [56, 8400]),
          cellMeansModel('scores', 224, [192]),
          scorerModel('ranker', 1),
          scorerModel('mood', 2),
        ],
      }),
      startValkey(),
      startBrowser(),
    ]);
    const keys = [{ name: 'guest', sha256: createHash('sha256').update(key).digest('hex') }];
    const settings = { backends: [triton.address], redis: valkey.url, workers: 1, keys, models };
    conch = await startConch({
      settings: { ...settings, metrics: { enabled: false } },
      env: { CONCH_API_KEYS: adminKey },
    });
    proxy = await startNginx(conch.url, '/tools/conch');
    photo = {
      name: `${hostile}.png`,
      mimeType: 'image/png',
      buffer: await flatPhoto([200, 150, 90]),
    };
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), proxy?.stop(), conch?.stop()]);
    await Promise.all([triton?.kill(), valkey?.kill()]);
  });

  const enter = (page, secret) =>
    page
      .getByLabel('API key')
      .fill(secret)
      .then(() => press(page, 'Continue'));
  async function signIn(view, expected?) {
    const page = await openConsole(browser, proxy.url, view, expected);
    await enter(page, key);
    return page;
  }

  test('asks for a key, keeps it out of addresses and commands, and forgets it', async () => {
    const page = await openConsole(browser, proxy.url, 'models');
    const addresses = [];
    page.on('request', (request) => addresses.push(request.url()));
    await enter(page, 'wrong');
    await see(page, 'does not know that key');
    await audit(page, 'key');
    await enter(page, key);
    await see(page, 'det_boxes');
    await page.reload();
    await see(page, 'not ready');
    await audit(page, 'models-keyed');
    expect(addresses.join() + (await page.content())).not.toContain(key);

    const command = (await page.locator('pre').first().innerText()).replace(
      /^curl -s .*\|/,
      'cat photo.jpg |',
    );
    await writeFile(join(conch.folder, 'photo.jpg'), photo.buffer);
    const options = { cwd: conch.folder, env: { ...process.env, CONCH_API_KEY: key } };
    expect((await promisify(execFile)('sh', ['-c', command], options)).stdout).toContain(
      '"num_detections"',
    );

    await press(page, 'Forget key');
    await page.reload();
    await see(page, 'needs a key');
  });

  test('shows file names, labels and classes as text, and says what is wrong with a file', async () => {
    const page = await signIn('photo', /status of 4\d\d/);
    await page.getByLabel('Choose a photo').setInputFiles(photo);
    await see(page, `${hostile}.png · 640×640`);
    expect(await page.locator('.box').first().innerText()).toContain(hostile);
    expect(await page.locator('main img').count()).toBe(1);
    await page.getByLabel('Model').selectOption('scores');
    await see(page, '5 predictions');
    await see(page, '<b>cell');
    await audit(page, 'classes');
    await page
      .getByLabel('Choose another')
      .setInputFiles({ ...photo, buffer: Buffer.from('no photo') });
    await see(page, 'Try another photo or model');
    await see(page, 'cannot show the file');
    await audit(page, 'photo-failed');
  });

  test('ranks documents, best first, and classifies texts', async () => {
    const page = await signIn('rerank');
    await page.getByLabel('Documents').fill(`${hostile}\nA shell\n\nA train`);
    await press(page, 'Rank');
    const rows = page.locator('.scores li').filter({ visible: true });
    await rows.filter({ hasText: hostile }).waitFor();
    const scores = (await rows.locator('span:last-child').allInnerTexts()).map(Number);
    expect(scores).toHaveLength(3);
    expect(scores).toEqual(scores.toSorted((a, b) => b - a));
    await audit(page, 'rerank');

    await go(page, 'Classify');
    await see(page, 'sad');
    expect(await rows.filter({ hasText: hostile }).count()).toBe(2);
  });

  test('draws masks and keypoints, and classifies each box', async () => {
    const page = await signIn('photo');
    await page.getByLabel('Model').selectOption('outlines');
    await page.getByLabel('Choose a photo').setInputFiles(photo);
    const bounds = await page.locator('.mask path').evaluate((path) => {
      const { x, y, width, height } = path.getBBox();
      return [x, y, width, height];
    });
    expect(bounds).toEqual([220, 270, 200, 100]);
    await page.getByLabel('Classify each box').selectOption('scores');
    await see(page, '0 (<b>cell');
    await audit(page, 'masks');
    await page.getByLabel('Model').selectOption('joints');
    await expect.poll(() => page.locator('.keypoints circle').count(), patiently).toBe(17);
  });

  test("saves a job's results with the key", async () => {
    const page = await signIn('jobs');
    await page
      .getByLabel('Choose files')
      .setInputFiles([photo, { ...photo, buffer: Buffer.from('no') }]);
    await press(page, 'Start job');
    await see(page, '2 of 2 items, 1 failed');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      press(page, 'Save JSONL'),
    ]);
    expect(String(Buffer.concat(await (await download.createReadStream()).toArray()))).toContain(
      `"id":"${hostile}.png"`,
    );
  });

  test.each(['docs', 'docs/?from=mail'])('/%s loads and tries a route', async (path) => {
    const page = await openConsole(browser, proxy.url, 'models');
    await page.goto(`${proxy.url}/${path}`);
    await page.getByText('List the configured models').click();
    await page.setExtraHTTPHeaders({ 'x-api-key': key });
    await press(page, 'Try it out');
    const [response] = await Promise.all([
      page.waitForResponse(/v1\/models$/),
      press(page, 'Execute'),
    ]);
    expect([response.url(), response.status()]).toEqual([`${proxy.url}/v1/models`, 200]);
  });

  test.each(['org/objects', 'org%2Fobjects'])('a path may name the model %s', async (name) => {
    for (const { url } of [conch, proxy]) {
      const ask = async (path, method = 'GET') =>
        (await fetch(url + path, { method, headers: { 'x-api-key': adminKey } })).json();
      expect(await ask(`/v1/models/${name}`)).toMatchObject({ id: 'org/objects' });
      expect((await ask(`/v1/models/${name}/x?a=/b`)).error.message).toContain('"org/objects/x"');
      expect((await ask(`/v1/cache/${name}`, 'DELETE')).purged).toContain('org/objects');
      for (const rest of ['', '/', '/versions/1', '/ready', '/versions/1/ready?a=/b'])
        expect(await ask(`/v2/models/${name}${rest}`), rest).toMatchObject({ name: 'org/objects' });
      expect((await ask(`/v2/models/${name}/infer`, 'POST')).error).toMatch(/JSON/);
      expect((await ask(`/v2/models/${name}/trace/setting`)).error).toMatch(/closed/);
      expect((await ask(`/v2/models/${name}/typo`, 'POST')).error).toMatch(/no route/);
    }
  });

  test('says why a view has nothing to show', async () => {
    const page = await signIn('chat', /status of 40[34]|ERR_INTERNET_DISCONNECTED/);
    await see(page, 'task: generate');
    await go(page, 'Activity');
    await see(page, 'Metrics are off');
    await go(page, 'Log');
    await see(page, 'needs an admin key');
    await page.context().setOffline(true);
    await see(page, 'This page keeps trying');
    await audit(page, 'unreachable');
  });
});
