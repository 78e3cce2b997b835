import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { call, colourDetector, expectColour, flatPhoto } from '../helpers.ts';
import { steadyLoad } from '../steady-load.ts';
import { heldStream, said, settingsWith, start, untilSaid } from './stage.ts';

/** Gives the line with which the reload ends. */
function reload(conch, settings) {
  const ending = /^(Settings reloaded|Keeping the old settings)/;
  const earlier = said(conch, ending).length;
  writeFileSync(join(conch.folder, 'conch.yaml'), JSON.stringify(settings));
  process.kill(conch.pid, 'SIGHUP');
  return untilSaid(conch, ending, earlier + 1);
}

async function modelNames(conch) {
  return (await call(conch, '/v1/models')).body.data.map(({ id }) => id);
}

/** For each process, a way to call it alone: its connection is opened while the others are frozen. */
async function callersByProcess(conch) {
  const pids = conch.servingPids();
  const callers = [];
  for (const pid of pids) {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    onTestFinished(() => agent.destroy());
    const send = async (method, path, { body, key } = {}) => {
      const headers = key ? { 'x-api-key': key } : {};
      const sent = request(conch.url + path, { agent, method, headers }).end(body);
      const [response] = await once(sent, 'response');
      await once(response.resume(), 'end');
      return response;
    };
    const others = pids.filter((other) => other !== pid);
    for (const other of others) process.kill(other, 'SIGSTOP');
    await send('GET', '/health/live').finally(() => {
      for (const other of others) process.kill(other, 'SIGCONT');
    });
    callers.push(send);
  }
  return callers;
}

export function reloading() {
  test('a purge and new keys reach every process, without Redis', async () => {
    const conch = await start({ processes: 2, api_keys: ['kept', 'revoked'] });
    const callers = await callersByProcess(conch);
    const body = await flatPhoto([10, 20, 30]);
    const detectOnEach = async (key) => {
      const calls = callers.map((send) => send('POST', '/v1/detect', { body, key }));
      return (await Promise.all(calls)).map(
        (reply) => reply.headers['x-cache'] ?? reply.statusCode,
      );
    };
    expect(await detectOnEach('revoked')).toEqual(['miss', 'miss']);
    expect(await detectOnEach('revoked')).toEqual(['hit', 'hit']);
    expect((await callers[0]('DELETE', '/v1/cache/colours', { key: 'kept' })).statusCode).toBe(200);
    expect(await detectOnEach('revoked')).toEqual(['miss', 'miss']);

    const load = steadyLoad(conch, { headers: { 'x-api-key': 'kept' } });
    await load.answers(20);
    await reload(conch, settingsWith({ processes: 2, api_keys: ['kept', 'added'] }));
    expect(await detectOnEach('revoked')).toEqual([401, 401]);
    expect(await detectOnEach('added')).toEqual(['hit', 'hit']);
    await load.answers(20);
    expect((await load.stop()).problems).toEqual([]);
  });

  test('models change under load with no request lost, and a bad file changes nothing', async () => {
    const conch = await start();
    const stream = await heldStream(conch);
    const load = steadyLoad(conch);
    await load.answers(20);

    const renamed = { ...colourDetector, labels: ['w', 'x', 'y', 'z'] };
    const models = { colours: renamed, more: { ...colourDetector, model: 'colours' } };
    await reload(conch, settingsWith({ models, limits: { timeout: '5s' } }));
    expect(await modelNames(conch)).toEqual(['colours', 'more']);
    expect((await expectColour(conch, [0, 0, 0])).detections[0].class_name).toBe('w');
    expect(said(conch, /restart/)).toMatchObject([
      { msg: 'These changes need a restart: limits.timeout.' },
    ]);
    await load.answers(20);
    stream.letGo();
    expect(await stream.toEnd()).toMatch(/late.*\[DONE\]/s);

    expect((await reload(conch, { modles: {} })).msg).toMatch(
      /^Keeping the old settings: .*conch.yaml:1: modles: unknown key/,
    );
    await load.answers(20);
    expect((await load.stop()).problems).toEqual([]);

    // A replacement gets the last good settings, not the file.
    process.kill(conch.servingPids()[0], 'SIGKILL');
    await untilSaid(conch, /^A new process is serving/);
    expect(await modelNames(conch)).toEqual(['colours', 'more']);
  });
}
