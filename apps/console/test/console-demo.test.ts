import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { get } from 'node:http';
import { promisify } from 'node:util';
import { samplePhoto } from '@conch/assets';
import { describeWith, startConch } from '@conch/testkit';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { audit, go, hostile, openConsole, patiently, press, see, startBrowser } from './browser.ts';

describeWith(['chromium', 'valkey'], 'the console on the demo', () => {
  let conch;
  let browser;
  beforeAll(async () => {
    [conch, browser] = await Promise.all([startConch(), startBrowser()]);
    const status = async () => (await (await fetch(`${conch.url}/health`)).json()).status;
    await vi.waitFor(async () => expect(await status()).toBe('healthy'), {
      timeout: 120_000,
      interval: 250,
    });
  });
  afterAll(() => Promise.all([conch?.stop(), browser?.close()]));
  const open = (view, expected?) => openConsole(browser, conch.url, view, expected);

  test('allows no inline script, and no text as markup', async () => {
    const page = await open('models', /Trusted/);
    await expect(page.evaluate("document.body.innerHTML = '<b>'")).rejects.toThrow('TrustedHTML');
    const policy = (await fetch(conch.url)).headers.get('content-security-policy');
    expect(policy).toMatch(/^default-src 'none'; script-src 'self'; style-src 'self';/);
  });

  test('lists the models, with commands that work as pasted', async () => {
    const page = await open('models');
    await see(page, 'input_ids');
    await see(page, 'sample.png');
    await audit(page, 'models');
    const answers = {
      faces: '"class_name":"face"',
      minilm: '"embedding":[',
      smollm2: '"assistant"',
    };
    for (const [name, answer] of Object.entries(answers)) {
      const card = page.getByRole('article').filter({ hasText: name });
      await card.getByRole('button', { name: 'Copy' }).press('Enter');
      await card.getByText('Copied').waitFor();
      const command = await page.evaluate<string>('navigator.clipboard.readText()');
      expect((await promisify(execFile)('sh', ['-c', command])).stdout).toContain(answer);
    }
  });

  test('tries a model in its own form, with a photo and options or with JSON', async () => {
    const page = await open('models');
    const [faces, minilm] = ['faces', 'minilm'].map((name) =>
      page.getByRole('article').filter({ hasText: name }),
    );
    const run = (card) => card.getByRole('button', { name: 'Run' }).click();
    const reply = async (card) => JSON.parse(await card.locator('.reply pre').innerText());

    await faces.getByText('Try it here').click();
    await faces.getByLabel('Choose a photo').setInputFiles(await samplePhoto('astronaut.png'));
    await run(faces);
    expect((await reply(faces)).detections).toMatchObject([{ class_name: 'face' }]);
    await faces.getByLabel('confidence').fill('1');
    await run(faces);
    await expect.poll(async () => (await reply(faces)).detections, patiently).toEqual([]);

    await minilm.getByText('Try it here').click();
    await run(minilm);
    expect((await reply(minilm)).data[0].embedding).toHaveLength(384);
    await audit(page, 'models-try');
    await minilm.getByLabel('JSON body').fill('{oops');
    await run(minilm);
    expect(await minilm.getByRole('alert').innerText()).toContain('JSON');
  });

  test("boxes the astronaut's face, until the slider passes its confidence", async () => {
    const page = await open('photo');
    await see(page, 'Try a sample');
    await audit(page, 'photo-empty');
    await press(page, 'Try a sample');
    await see(page, '1 detection');
    const photo = await page.getByAltText('astronaut.png').boundingBox();
    const box = await page.locator('.box').boundingBox();
    expect((box.x - photo.x) / photo.width).toBeCloseTo(0.36, 1.5);
    expect((box.y + box.height - photo.y) / photo.height).toBeCloseTo(0.341, 1.5);
    expect(await page.locator('.legend').innerText()).toMatch(/infer\s+[\d.]+ m?s/);
    await audit(page, 'photo');
    await page.getByRole('slider').press('End');
    await see(page, '0 detections');
    expect(await page.locator('.box').count()).toBe(0);
  });

  test.each(['paste', 'drop'])('takes a photo by %s', async (way) => {
    const page = await open('photo');
    await see(page, 'Try a sample');
    await page.evaluate(async (type) => {
      const data = new DataTransfer();
      data.items.add(new File([await (await fetch('console/sample.png')).blob()], 'mine.png'));
      const init = { bubbles: true, clipboardData: data, dataTransfer: data };
      const event = type === 'drop' ? new DragEvent(type, init) : new ClipboardEvent(type, init);
      document.querySelector('.drop').dispatchEvent(event);
    }, way);
    await see(page, 'mine.png · 512×512');
  });

  test('streams a chat, and stops it', async () => {
    const page = await open('chat');
    await press(page, 'What is the capital of France?');
    await see(page, /first token in [\d.]+ m?s · [\d.,]+ tokens\/s/);
    // The model may or may not have finished by itself.
    await page.evaluate(
      `[...document.querySelectorAll('button')].find((b) => b.innerText === 'Stop')?.click()`,
    );
    await see(page, 'Send');
    await page.route('**/v1/chat/completions', () => {});
    await page.getByLabel('Message').fill(hostile);
    const asked = page.waitForRequest('**/v1/chat/completions');
    await page.keyboard.press('Enter');
    const request = await asked;
    expect(request.postDataJSON().messages.map(({ role }) => role)).toEqual([
      'user',
      'assistant',
      'user',
    ]);
    await press(page, 'Stop');
    await see(page, /^smollm2 · stopped$/);
    await expect.poll(() => request.failure()?.errorText, patiently).toBe('net::ERR_ABORTED');
    await see(page, hostile);
    await audit(page, 'chat');
  });

  test("shows a model's thinking, folded away once it has answered", async () => {
    const page = await open('chat');
    const events = [{ reasoning_content: hostile }, { content: 'Paris.' }].map(
      (delta) => `data: ${JSON.stringify({ choices: [{ delta }] })}\n\n`,
    );
    const body = `${events.join('')}data: [DONE]\n\n`;
    await page.route('**/v1/chat/completions', (route) =>
      route.fulfill({ contentType: 'text/event-stream', body }),
    );
    await press(page, 'What is the capital of France?');
    await see(page, 'Paris.');
    expect(await page.getByText(hostile).isVisible()).toBe(false);
    await page.getByText('Thinking').click();
    await see(page, hostile);
  });

  test('maps similarities, and charts that traffic', async () => {
    const page = await open('activity');
    await see(page, '0%');
    await go(page, 'Embeddings');
    await see(page, 'Cosine similarity');
    const cells = await page.locator('.heat tbody tr').first().locator('td').allInnerTexts();
    const [itself, kitten, rates] = cells.map(Number);
    expect(itself).toBe(1);
    expect(kitten).toBeGreaterThan(rates + 0.3);
    await audit(page, 'embeddings');
    await page.getByLabel('Sentences').fill('alone');
    await press(page, 'Compare');
    await see(page, 'takes 2 to 12 sentences, and got 1');
    await go(page, 'Activity');
    await see(page, /[\d.]+ m?s p95/);
    await audit(page, 'activity');
  });

  test('runs a table as a job, saves its results and deletes it', async () => {
    const page = await open('jobs', /status of 400/);
    await see(page, 'No jobs yet');
    await page.getByLabel('Model').selectOption('minilm');
    const buffer = Buffer.from('id,review\na,Lovely\nb,Awful\n');
    await page
      .getByLabel('Choose files')
      .setInputFiles({ name: `${hostile}.csv`, mimeType: 'text/csv', buffer });
    await see(page, `${hostile}.csv`);
    await page.getByLabel('Text column').fill('comment');
    await press(page, 'Start job');
    expect(await page.getByRole('alert').innerText()).toContain('comment');
    await page.getByLabel('Text column').fill('review');
    await press(page, 'Start job');
    await see(page, '2 of 2 items');
    await see(page, 'completed');
    await audit(page, 'jobs');
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save CSV')]);
    expect(await readFile(await download.path(), 'utf8')).toMatch(/0,a,Lovely,.*\r?\n1,b,Awful,/);
    await press(page, 'Delete');
    await see(page, 'No jobs yet');
  });

  test('follows the log, as text', async () => {
    const page = await open('log');
    await see(page, 'Conch is listening');
    // fetch would escape it.
    const path = `/${hostile.replaceAll(' ', '/')}`;
    get(conch.url, { path }, (reply) => reply.resume());
    await see(page, `path=${path}`);
    await audit(page, 'log');
    await page.getByLabel('Filter').fill('is listening');
    await expect.poll(() => page.getByRole('listitem').count(), patiently).toBe(1);
  });
});
