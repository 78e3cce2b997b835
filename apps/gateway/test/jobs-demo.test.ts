import { copyFileSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { conchHome, demoFaceModel, samplePhoto } from '@conch/assets';
import { describeWith, temporaryFolder } from '@conch/testkit';
import { expect, test } from 'vitest';
import { call, form, post } from './helpers.ts';
import { crash, messages, parseLines, resultsOf, startForTest } from './jobs/helpers.ts';

describeWith(['valkey'], "the demo's jobs", () => {
  test('outlive it, even with a damaged queue, and are not seen by a second demo', async () => {
    const home = temporaryFolder('home');
    symlinkSync(join(conchHome(), 'assets'), join(home, 'assets'));
    const models_dir = temporaryFolder('models');
    copyFileSync(await demoFaceModel(), join(models_dir, 'faces.onnx'));
    const models = { faces: { task: 'detect', preset: 'centerface' } };
    const settings = { models_dir, models, workers: 1, jobs: { lease: '1s' } };
    const start = () => startForTest({ env: { CONCH_HOME: home }, settings });
    const first = await start();
    const second = await start();

    const photo = readFileSync(await samplePhoto('astronaut.png'));
    const { id } = (await post(first, '/v1/jobs?model=faces', form({ files: photo }))).body;
    await crash(first);
    expect((await call(second, '/v1/jobs')).body.jobs).toEqual([]);

    const log = join(home, 'demo/1/valkey/appendonlydir');
    expect(readdirSync(log)).toContain('appendonly.aof.manifest');
    writeFileSync(join(log, 'appendonly.aof.manifest'), 'damaged');
    const third = await start();
    expect(parseLines(await resultsOf(third, id))).toMatchObject([
      { index: 0, result: { num_detections: 1 } },
      { done: true, total: 1, failed: 0 },
    ]);
    expect(messages(third).filter((message) => /Redis may|Running without/.test(message))).toEqual(
      [],
    );
  }, 120_000);
});
