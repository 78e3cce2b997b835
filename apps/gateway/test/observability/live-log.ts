import { expect, test } from 'vitest';
import { call } from '../helpers.ts';
import { patiently } from './stage.ts';

async function follow(conch, headers = {}) {
  const response = await fetch(`${conch.url}/v1/logs`, { headers });
  expect(response.headers.get('content-type')).toContain('text/event-stream');
  let text = '';
  const ended = (async () => {
    for await (const piece of response.body.pipeThrough(new TextDecoderStream())) text += piece;
  })();
  const lines = () =>
    [...text.matchAll(/^id: (\d+)\ndata: (.*)\n\n/gm)].map(([, id, json]) => ({
      ...JSON.parse(json),
      id,
    }));
  return { lines, ended };
}

export function liveLog(stage) {
  test('the live log starts with recent lines, covers every process, and resumes', async () => {
    const conch = await stage.start({ processes: 2 });
    const first = await follow(conch);
    await expect
      .poll(() => new Set(first.lines().map(({ pid }) => pid)), patiently)
      .toEqual(new Set([conch.pid, ...conch.servingPids()]));

    const seen = first.lines().at(-1).id;
    const resumed = await follow(conch, { 'last-event-id': seen });
    await call(conch, '/later');
    // Each process sends its lines in its own time, so this one need not be the last.
    await expect.poll(() => resumed.lines().map(({ path }) => path), patiently).toContain('/later');
    expect(Number(resumed.lines()[0].id)).toBe(Number(seen) + 1);
    expect(first.lines().filter(({ path }) => path === '/v1/logs')).toEqual([]);

    // Neither stream holds up the stop, and both end in good order.
    expect(await conch.stop()).toBe(0);
    await Promise.all([first.ended, resumed.ended]);
    expect(conch.logs().map(({ msg }) => msg)).not.toContain('Ending the work that is left');
  });
}
