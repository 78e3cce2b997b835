import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { call, colourDetector, expectColour } from '../helpers.ts';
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

export function reloading() {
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
