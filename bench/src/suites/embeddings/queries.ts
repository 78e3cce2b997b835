import { demoTokenizer } from '@conch/assets';
import { startTriton } from '@conch/testkit';
import { compare, describePlan } from '../../compare.ts';
import { besideName, type Contender, startConchContender } from '../../contenders.ts';
import type { Call } from '../../load.ts';
import { figure, table } from '../../report.ts';
import type { Suite } from '../../suite.ts';
import { checkedCall, passage } from './calls.ts';
import { encoder } from './suite.ts';

const [modelMs, manyClients] = [10, 64];

/** Single queries from many clients, which only Conch can put into one call. */
export const queries: Suite = {
  name: 'queries',
  async run(plan, { beside }) {
    const model = { ...encoder, config: 'dynamic_batching {}', parameters: { delay_ms: modelMs } };
    const triton = await startTriton({ models: [model] });
    const tokenizer = await demoTokenizer();
    const settings = {
      backends: [triton.address],
      models: { [encoder.name]: { task: 'embed', tokenizer, max_length: 256 } },
    };
    const conch = await startConchContender('Conch', settings);
    const other = beside && (await startConchContender(besideName, settings, beside));
    const contenders = { conch, ...(other && { other }) } as Record<string, Contender>;
    const calls: Call[] = [];
    for (let index = 0; index < manyClients; index++) {
      const input = passage(index, 4 + 2 * (index % 19));
      const body = Buffer.from(JSON.stringify({ input, encoding_format: 'base64' }));
      calls.push(await checkedCall(body, conch));
    }
    const rows: string[][] = [];
    for (const clients of [1, manyClients]) {
      const scores = await compare(`${clients} clients`, contenders, calls, { ...plan, clients });
      for (const { name, requestsPerSecond, p50Ms } of Object.values(scores))
        rows.push([name, `${clients}`, figure(requestsPerSecond.median), figure(p50Ms)]);
    }
    await Promise.all(Object.values(contenders).map(({ stop }) => stop()));
    await triton.stop();
    return [
      '## Concurrent queries',
      `One text of 2 to 40 words a request, to a model on real Triton that takes ${modelMs} ms a call, ` +
        `of up to ${encoder.maxBatchSize} texts, with Triton's own dynamic batching on. Each reply ` +
        'is checked against the one that its text got alone.',
      describePlan(plan).replace(/^Clients: \d+\. /, ''),
      table(['Gateway', 'Clients', 'Requests a second', 'p50 ms'], rows),
    ].join('\n\n');
  },
};
