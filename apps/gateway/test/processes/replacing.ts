import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@conch/testkit';
import { expect, test } from 'vitest';
import { stage } from '../generate/stage.ts';
import { expectColour, regionsOn, slotFiles } from '../helpers.ts';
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

export function replacing() {
  test('two processes share the port, and are recycled under load with no request lost', async () => {
    const conch = await start({ recycle: { requests: 40 } }, { args: ['--processes', '2'] });
    expect(conch.servingPids()).toHaveLength(2);

    const load = steadyLoad(conch);
    const { replaces } = await untilSaid(conch, /^A new process is serving/);
    await expect.poll(() => isRunning(replaces), patiently).toBe(false);
    await load.answers(20);
    expect((await load.stop()).problems).toEqual([]);

    for (const { msg } of said(conch, /^Recycling/)) {
      expect(msg).toMatch(/taken 4[0-4] requests/);
    }
    expect(said(conch, /^A process ended/)).toEqual([]);
    expect(said(conch, /^Conch is listening/)).toHaveLength(1);
    expect(conch.stderr().match(/Conch is ready/g)).toHaveLength(1);
  });

  test('a retiring process answers on an idle connection, and gives a stream all its time', async () => {
    const conch = await start({ shutdown: { timeout: '1ms' }, keep_alive: '90s' });
    const [old] = conch.servingPids();
    const idle = await connection(conch);
    expect(await idle.get('/health/live')).toContain('Keep-Alive: timeout=90');
    const stream = await heldStream(conch);

    process.kill(old, 'SIGTERM');
    await untilSaid(conch, /^A new process is serving/);
    await expectColour(conch, [1, 2, 3]);
    expect(await idle.get('/health/ready')).toMatch(/^HTTP\/1.1 200 .*connection: close/is);
    stream.letGo();
    expect(await stream.toEnd()).toMatch(/late.*\[DONE\]/s);
  });

  test('a crashed process is replaced behind an open port, and a crash loop slows down', async () => {
    const folder = temporaryFolder('saboteur');
    const [saboteur, broken] = [join(folder, 'saboteur.cjs'), join(folder, 'broken')];
    writeFileSync(
      saboteur,
      `if (require('fs').existsSync(${JSON.stringify(broken)})) process.exit(7)`,
    );
    const env = { NODE_OPTIONS: `--require "${saboteur}"`, MALLOC_ARENA_MAX: '3' };
    const conch = await start({}, { env });
    await expectColour(conch, [4, 5, 6]);
    const slots = slotFiles(conch);
    expect(sharedFilesBeside(slots)).not.toEqual([]);

    writeFileSync(broken, '');
    process.kill(conch.servingPids()[0], 'SIGKILL');
    await untilSaid(conch, /Starting another/, 3);
    expect(said(conch, /Starting another/).slice(0, 3)).toMatchObject([
      { msg: 'A process ended (SIGKILL). Starting another now.' },
      { msg: expect.stringMatching(/exit code 7.* in 250 ms/) },
      { msg: expect.stringMatching(/exit code 7.* in 500 ms/) },
    ]);
    expect(sharedFilesBeside(slots)).toEqual([]);

    const waiting = await connection(conch);
    const answer = waiting.get('/health/ready');
    rmSync(broken);
    expect(await answer).toMatch(/^HTTP\/1.1 200/);
    expect(await regionsOn(stage.triton)).toEqual([]);
    expect(readFileSync(`/proc/${conch.servingPids()[0]}/environ`, 'utf8').split('\0')).toEqual(
      expect.arrayContaining(['MALLOC_ARENA_MAX=3', 'MALLOC_MMAP_THRESHOLD_=8388608']),
    );
  });
}
