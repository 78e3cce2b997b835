import { echoModel, startTriton, temporaryFolder } from '@conch/testkit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { call } from '../helpers.ts';
import { messages } from '../jobs/helpers.ts';
import { eventsOf, postBinary } from '../v2-helpers.ts';
import { embed, faultyModels, healthOf, startGateway } from './servers.ts';

const header = 'triton-grpc-protocol-admin-key';

export function tritonOptions() {
  let triton;
  beforeAll(async () => {
    const { texts, numbers } = faultyModels(temporaryFolder('faults'));
    const x = [{ name: 'x', datatype: 'INT32', dims: [1] }];
    triton = await startTriton({
      models: [texts, numbers, echoModel('streamed', x, { decoupled: true })],
      args: [
        '--grpc-max-connection-age=300',
        '--grpc-restricted-protocol=shared-memory,model-config,model-repository,statistics,trace:admin-key=secret',
      ],
    });
  });
  afterAll(() => triton?.kill());

  async function expectOwnNumbers(conch, first) {
    const values = new Float32Array(50_000).fill(first);
    const { json, binary } = await postBinary(conch, '/v2/models/numbers/infer', values);
    expect(json.error ?? binary.readFloatLE()).toBe(first);
  }

  test('restricted protocols cost shared memory and a warning, and the model still answers', async () => {
    const conch = await startGateway([triton]);
    expect((await embed(conch, 'abc')).status).toBe(200);
    await expectOwnNumbers(conch, 1);
    expect(await healthOf(conch)).toMatchObject({
      status: 'healthy',
      backends: [{ shared_memory: expect.stringMatching(/^off: .*backend_headers/) }],
    });
    expect(messages(conch).filter((text) => text.includes(header))).toHaveLength(2);
    expect(await call(conch, '/v2/models/texts/config')).toMatchObject({
      status: 502,
      body: { error: expect.stringContaining('backend_headers') },
    });
  });

  test.each([
    ['auto', { backend_headers: { [header]: 'secret' } }, {}],
    ['off', {}, { CONCH_BACKEND_HEADERS: `${header}=secret` }],
  ])(
    'with backend_headers and shared memory %s, no call is lost to a recycled connection',
    async (shared_memory, settings, env) => {
      const conch = await startGateway([triton], { shared_memory, ...settings }, { env });
      expect((await call(conch, '/v2/models/texts/config')).body.max_batch_size).toBe(8);
      expect((await healthOf(conch)).performance.optimizations.shared_memory).toBe(
        shared_memory === 'auto',
      );

      const keepCalling = async (_, caller) => {
        for (let x = 100 * caller; x < 100 * caller + 8; x++) {
          await expectOwnNumbers(conch, x);
          const events = await eventsOf(conch, '/v2/models/streamed/generate_stream', { x });
          expect(events).toMatchObject([{ x_out: x }]);
        }
      };
      await Promise.all(Array.from({ length: 24 }, keepCalling));
      expect(messages(conch).filter((text) => text.includes('keeps trying'))).toEqual([]);
    },
  );
}
