import { echoModel, startTriton } from '@conch/testkit';
import { compare, describePlan } from '../../compare.ts';
import { startConchContender } from '../../contenders.ts';
import { figure, megabytes, scoreTable } from '../../report.ts';
import type { Suite } from '../../suite.ts';
import { echoCall, model, sampleFloats } from './echo.ts';
import { probeDuringEcho } from './liveness.ts';

/** One 224×224 RGB image. */
const echoFloats = 150_528;
/** A little over 40 MB as JSON. */
const largeFloats = 2_050_000;

/** JSON tensors through /v2: Conch in front of Triton, against that Triton's own HTTP port. */
export const v2: Suite = {
  name: 'v2',
  async run(plan) {
    const models = [echoModel(model, [{ name: 'x', datatype: 'FP32', dims: [-1] }])];
    const triton = await startTriton({ models });
    const settings = { backends: [triton.address], shared_memory: 'required' };
    const gateway = await startConchContender('Conch', settings);
    const { httpAddress, pid, stop } = triton;
    const ownPort = { name: "Triton's port", url: `http://${httpAddress}`, pid, stop };

    const calls = [echoCall(sampleFloats(echoFloats))];
    const contenders = { conch: gateway, port: ownPort };
    const { conch, port } = await compare('JSON echo', contenders, calls, plan);
    const live = await probeDuringEcho(gateway.url, sampleFloats(largeFloats), plan.rounds);
    await gateway.stop();
    await triton.stop();

    const rateRatio = conch.requestsPerSecond.median / port.requestsPerSecond.median;
    const worstMs = Math.max(...live.latenciesMs);
    return [
      '## Tensors',
      `A JSON echo of ${echoFloats.toLocaleString('en')} floats, by a Python model on real Triton. ` +
        'Conch has two workers, shared memory and its logs on. Nothing is compressed, and every ' +
        "reply must hold the floats that were sent. Conch's CPU and memory leave out the Triton " +
        "behind it, and the port's include the model, so compare rates and latencies.",
      describePlan(plan),
      scoreTable('request', [conch, port]),
      `/health/live was probed ${live.latenciesMs.length} times during ${plan.rounds} JSON echoes ` +
        `of ${megabytes(live.bodyBytes)}, from the first byte sent to the last received. The slowest ` +
        `probe took ${figure(worstMs)} ms.`,
      `Conch serves ${figure(rateRatio)} times as many JSON echoes a second as Triton's own port.`,
    ].join('\n\n');
  },
};
