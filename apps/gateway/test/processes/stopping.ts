import { setTimeout as sleep } from 'node:timers/promises';
import { inCheckout } from '@conch/testkit';
import { expect, test } from 'vitest';
import { eventsOf, stage } from '../generate/stage.ts';
import { call, expectColour, regionsOn, slotFiles } from '../helpers.ts';
import { steadyLoad } from '../steady-load.ts';
import {
  connection,
  heldStream,
  isRunning,
  patiently,
  said,
  sharedFilesBeside,
  start,
  untilSaid,
} from './stage.ts';

/** Whatever made a stop wait for this limit would fail its test. */
const endless = { timeout: '1h' };

export function stopping() {
  test('under load, readiness goes off, all that was taken is finished, and the exit is clean', async () => {
    const conch = await start({ shutdown: { ...endless, delay: '1s' } });
    const stream = await heldStream(conch);
    const [idle] = await Promise.all([connection(conch), connection(conch)]);
    await idle.get('/health/live');
    // Whoever hangs up has to connect again, and a connection made as a port closes is reset.
    const [load, fickle] = [steadyLoad(conch, { hangUps: 0 }), steadyLoad(conch)];
    await Promise.all([load.answers(15), fickle.answers(15)]);
    const slots = slotFiles(conch);

    const exit = conch.stop();
    const fickleEnd = fickle.stop();
    await expect
      .poll(async () => (await call(conch, '/health/ready')).body.error?.code, patiently)
      .toBe('shutting_down');
    expect((await call(conch, '/v2/health/ready')).body).toEqual({ ready: false });
    await load.answers(5);
    // The callers keep on until the port turns them away.
    await expect.poll(() => load.tally.problems.length, patiently).toBeGreaterThan(0);
    const { problems } = await load.stop();
    expect(problems.filter((problem) => !problem.includes('ECONNREFUSED'))).toEqual([]);
    expect((await fickleEnd).problems).toEqual([]);

    stream.letGo();
    expect(await stream.toEnd()).toMatch(/late.*\[DONE\]/s);
    expect(await exit).toBe(0);
    expect([sharedFilesBeside(slots), await regionsOn(stage.triton)]).toEqual([[], []]);
  });

  test('what outlasts shutdown.timeout gets an error', async () => {
    const conch = await start({ shutdown: { timeout: '200ms' } });
    const stream = await heldStream(conch);
    const exit = conch.stop();
    expect(eventsOf(await stream.toEnd()).at(-1).error).toMatchObject({
      code: 'shutting_down',
      message: expect.stringContaining('did not finish within 200 ms'),
    });
    expect(await exit).toBe(0);
  });

  test('a Ctrl-C that is repeated at once counts as one, and a later one ends Conch', async () => {
    const conch = await start({ shutdown: endless });
    await expectColour(conch, [7, 8, 9]);
    const slots = slotFiles(conch);
    const [finished, unfinished] = [await heldStream(conch), await heldStream(conch)];
    process.kill(-conch.pid, 'SIGINT');
    await sleep(20);
    process.kill(conch.pid, 'SIGINT');
    await untilSaid(conch, /^Stopping$/);
    await sleep(1100);
    finished.letGo();
    expect(await finished.toEnd()).toContain('[DONE]');

    process.kill(-conch.pid, 'SIGINT');
    await expect(unfinished.toEnd()).rejects.toThrow();
    await expect.poll(() => isRunning(conch.pid), patiently).toBe(false);
    expect([await conch.stop(), sharedFilesBeside(slots)]).toEqual([130, []]);
  });

  test('a killed supervisor takes its processes and their shared memory with it', async () => {
    const conch = await start({ shutdown: endless });
    await expectColour(conch, [7, 8, 9]);
    const [pids, slots] = [conch.servingPids(), slotFiles(conch)];
    const stream = await heldStream(conch);
    await conch.kill();
    expect(await stream.toEnd()).toContain('shutting_down');
    await expect.poll(() => pids.map(isRunning), patiently).toEqual([false]);
    expect([sharedFilesBeside(slots), await regionsOn(stage.triton)]).toEqual([[], []]);
  });

  test('in a terminal, SIGHUP reloads while it is open and stops Conch once it is closed', async () => {
    const wrapper = ['python3', inCheckout('apps/gateway/test/processes/in_terminal.py')];
    const conch = await start({ log: { format: 'json' } }, { wrapper });
    process.kill(-said(conch, /^Conch is listening/)[0].pid, 'SIGHUP');
    await untilSaid(conch, /^Settings reloaded/);
    await expectColour(conch, [7, 8, 9]);

    expect(await conch.stop()).toBe(0);
    expect(await regionsOn(stage.triton)).toEqual([]);
  });
}
