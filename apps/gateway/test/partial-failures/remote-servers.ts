import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { demoTokenizer } from '@conch/assets';
import { detectorModel, echoModel, startTriton } from '@conch/testkit';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { colourDetector, expectColour, flatPhoto, post, untilReady } from '../helpers.ts';
import { messages } from '../jobs/helpers.ts';
import { steadyLoad } from '../steady-load.ts';
import { allowForCrashes } from '../triton-crashes.ts';
import { eventsOf, postBinary } from '../v2-helpers.ts';
import { startGateway } from './servers.ts';

const models = { colours: colourDetector };

/** A layer 4 load balancer, which can tell the numbers of the connections that carried a text. */
async function relayTo({ address }) {
  const [host, port] = address.split(':');
  const links = [];
  const relay = createServer((client) => {
    const upstream = connect(Number(port), host);
    const link = { client, upstream, sent: [] };
    links.push(link);
    for (const socket of [client, upstream])
      socket.on('error', () => {}).on('close', () => [client.destroy(), upstream.destroy()]);
    client.on('data', (data) => link.sent.push(data)).pipe(upstream);
    upstream.pipe(client);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const { client } of links) client.destroy();
    relay.close();
  });
  return {
    address: `127.0.0.1:${relay.address().port}`,
    links,
    carrying: (text) =>
      [...links.keys()].filter((at) => Buffer.concat(links[at].sent).includes(text)),
  };
}

export function remoteServers() {
  let triton;
  beforeAll(async () => {
    const x = [{ name: 'x', datatype: 'FP32', dims: [1, -1] }];
    triton = await startTriton({
      models: [
        detectorModel('colours'),
        echoModel('echoed', x),
        // Their outputs have a known size, so they are read into reused memory.
        echoModel('sized', [{ ...x[0], dims: [1, 300_000] }]),
        {
          name: 'texts',
          script: 'lookup_encoder.py',
          maxBatchSize: 32,
          inputs: [{ name: 'input_ids', datatype: 'INT64', dims: [-1] }],
          outputs: [{ name: 'last_hidden_state', datatype: 'FP32', dims: [-1, 384] }],
        },
        echoModel('streamed', x, { decoupled: true }),
      ],
    });
  });
  afterAll(() => triton?.kill());
  const cancelling = allowForCrashes(() => [triton]);

  async function expectEcho(conch, length, value, parameters, model = 'echoed') {
    const values = new Float32Array(length).fill(value);
    const path = `/v2/models/${model}/infer`;
    const { json, binary } = await postBinary(conch, path, values, { parameters });
    expect(json.error ?? binary.equals(Buffer.from(values.buffer))).toBe(true);
  }

  test('callers get their own answers while others hang up', cancelling, async () => {
    // So few slots that each is reused at once.
    const limits = { tensor_memory: '30MB' };
    const texts = { task: 'embed', tokenizer: await demoTokenizer(), max_length: 256 };
    const settings = { models: { ...models, texts }, limits, shared_memory: 'off' };
    const conch = await startGateway([triton], settings);
    const embed = async (word) => {
      const input = Array(8).fill(`${word} `.repeat(100));
      const { body } = await post(conch, '/v1/embeddings', JSON.stringify({ input }));
      return body.data[7].embedding;
    };
    const words = ['red', 'green', 'blue'];
    const alone = [];
    for (const word of words) alone.push(await embed(word));
    expect(new Set(alone.map(String)).size).toBe(3);

    const load = steadyLoad(conch, { callers: 10, hangUps: 0.4, repeats: 0 });
    const echoes = async (_, caller) => {
      for (let turn = 0; turn < 10; turn++) {
        await expectEcho(
          conch,
          300_000,
          10 * caller + turn,
          undefined,
          turn % 2 ? 'sized' : 'echoed',
        );
        expect(await embed(words[caller])).toEqual(alone[caller]);
      }
    };
    await Promise.all([load.answers(80), ...Array.from({ length: 3 }, echoes)]);
    const { problems, hungUp } = await load.stop();
    expect([problems, hungUp > 0]).toEqual([[], true]);
  });

  test('shared memory and sequences keep to one connection, and other tensors take turns', async () => {
    const relay = await relayTo(triton);
    const sharing = await startGateway([relay], { models, backend_connections: 2 });
    for (const red of [1, 2, 3]) await expectColour(sharing, [red, 0, 0]);
    expect(relay.carrying('conch-')).toHaveLength(1);

    const conch = await startGateway([relay], { backend_connections: 2, shared_memory: 'off' });
    const parameters = { sequence_id: 'one-sequence' };
    for (const length of [1, 50_000, 50_000, 1]) await expectEcho(conch, length, 1, parameters);
    const path = '/v2/models/streamed/generate_stream';
    expect(await eventsOf(conch, path, { x: 2, parameters })).toMatchObject([{ x_out: 2 }]);
    const ordered = relay.carrying('sequence_id');
    expect(ordered).toHaveLength(1);
    expect(relay.carrying('triton_enable_empty_final_response')).toEqual(ordered);

    for (const value of [1, 2]) await expectEcho(conch, 50_000, value, { mark: 'on-its-own' });
    expect(relay.carrying('on-its-own').filter((link) => link !== ordered[0])).toHaveLength(2);
  });

  test('a connection that goes silent is replaced, and its server stays up', async () => {
    const relay = await relayTo(triton);
    const conch = await startGateway([relay], { models, shared_memory: 'off' });
    await expectColour(conch, [1, 2, 3]);
    const { client } = relay.links[relay.carrying('det_boxes')[0]];
    client.unpipe().pause();
    const { body } = await post(conch, '/v1/detect', await flatPhoto([4, 5, 6]));
    expect(body.error.code).toBe('backend_unavailable');
    await expectColour(conch, [7, 8, 9]);
    expect(messages(conch).filter((text) => text.includes('keeps trying'))).toEqual([]);
  });

  test('calls time out on a frozen server, and their slots come back', cancelling, async () => {
    const limits = { tensor_memory: '30MB', timeout: '1s' };
    const conch = await startGateway([triton], { models, limits, shared_memory: 'off' });
    const photos = await Promise.all([1, 2, 3, 4, 5, 6].map((red) => flatPhoto([red, 0, 0])));
    const statusOf = async (photo) => (await post(conch, '/v1/detect', photo)).status;
    await expect.poll(() => statusOf(photos[0])).toBe(200);
    triton.freeze();
    const statuses = await Promise.all(photos.map(statusOf)).finally(triton.thaw);
    expect(statuses).not.toContain(200);
    await untilReady(conch);
    const reserved = async () =>
      /^conch_tensor_memory_bytes\S* (\d+)$/m.exec(
        await (await fetch(`${conch.url}/metrics`)).text(),
      )[1];
    await expect.poll(reserved).toBe('0');
    await expect.poll(() => statusOf(photos[0])).toBe(200);
  });
}
