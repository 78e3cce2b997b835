import { startConch, startValkey } from '@conch/testkit';
import { beforeAll, expect, test } from 'vitest';
import { script, stage } from '../generate/stage.ts';
import { errorOf, promptOf, respond } from './helpers.ts';

const notFound = { status: 400, code: 'previous_response_not_found' };
const saying = (text) => ({ input: script(text).prompt });
const after = ({ id }) => ({ ...saying('Next'), previous_response_id: id });
const citing = ({ output }) => ({ input: [{ id: output[0].id }, ...script('Next').messages] });
const padded = (bytes, letter) => ({ input: letter.repeat(bytes) + script('Done').prompt });

function start(settings) {
  const models = { vllm: { task: 'generate', preset: 'vllm', chat_template: 'chatml' } };
  return startConch({
    env: { CONCH_API_KEYS: 'ann,bob' },
    settings: {
      backends: [stage.triton.address],
      workers: 1,
      models,
      responses: { per_key: '100KB', ttl: '1h' },
      limits: { body: '200KB' },
      ...settings,
    },
  });
}

/** What holds wherever responses are kept. */
function rules(as) {
  test('a response carries its conversation on, without its instructions', async () => {
    const first = await respond({ ...saying('One'), instructions: 'Rhyme.' }, as('ann'));
    const second = await respond({ ...after(first), ...saying('Two') }, as('ann'));
    const third = script('Three');
    await respond({ ...after(second), input: third.prompt }, as('ann'));
    expect(promptOf(third).replace(/@@.*?\]\}/g, '?')).toBe(
      ['user\n?', 'assistant\nOne', 'user\n?', 'assistant\nTwo', 'user\n?', 'assistant\n']
        .map((turn) => `<|im_start|>${turn}`)
        .join('<|im_end|>\n'),
    );
  });

  test("one key cannot read another's, and store: false keeps nothing", async () => {
    const kept = await respond(saying('Mine'), as('ann'));
    const unkept = await respond({ ...saying('Mine'), store: false }, as('bob'));
    await respond(citing(kept), as('ann'));
    for (const reply of [kept, unkept]) {
      expect(await errorOf(after(reply), as('bob'))).toMatchObject(notFound);
      expect(await errorOf(citing(reply), as('bob'))).toMatchObject({
        status: 400,
        code: 'item_not_found',
        param: 'input[0].id',
        message: expect.stringMatching(/has expired.*100 KB of responses for 1 h/),
      });
    }
  });

  test("a key's oldest make way for its own newest, and for no other key's", async () => {
    const bobs = await respond(saying('Mine'), as('bob'));
    const old = await respond(saying('Old'), as('ann'));
    for (let turn = 0; turn < 6; turn++) {
      const input = [{ role: 'user', content: 'z'.repeat(20_000) }, ...script('Done').messages];
      await respond({ input }, as('ann'));
    }
    // The same item, sent six times, counted once.
    await respond({ ...after(old), store: false }, as('ann'));
    let newest;
    for (const letter of 'abcde') newest = await respond(padded(20_000, letter), as('ann'));
    expect(await errorOf(after(old), as('ann'))).toMatchObject(notFound);
    await respond(after(newest), as('ann'));
    await respond(after(bobs), as('bob'));
  });
}

export function inSupervisor() {
  let conch;
  beforeAll(async () => {
    conch = await start();
    return () => conch.stop();
  });
  const as = (key) => ({ url: conch.url, key });
  rules(as);

  test('of a conversation that is too large, only the output is kept', async () => {
    const reply = await respond(padded(30_000, 'a'), as('ann'));
    const message = expect.stringContaining('larger than 25 KB');
    expect(await errorOf(after(reply), as('ann'))).toMatchObject({ ...notFound, message });
    await respond(citing(reply), as('ann'));
  });

  test('references count against the limit for a body', async () => {
    const { output } = await respond(saying('a'.repeat(5000)), as('ann'));
    const input = Array(50).fill({ id: output[0].id });
    expect(await errorOf({ input }, as('ann'))).toMatchObject({ status: 413, param: 'input' });
  });

  test('another process finds it', async () => {
    const reply = await respond(saying('One'), as('ann'));
    const [pid] = await conch.servingPids();
    process.kill(pid, 'SIGKILL');
    const isReplaced = () => conch.logs().some(({ replaces }) => replaces === pid);
    await expect.poll(isReplaced, { timeout: 40_000 }).toBe(true);
    await respond(after(reply), as('ann'));
  });
}

export function inRedis() {
  let valkey;
  let conch;
  beforeAll(async () => {
    valkey = await startValkey();
    conch = await start({ redis: { url: valkey.url, prefix: 'team' } });
    return async () => {
      await conch.stop();
      await valkey.kill();
    };
  });
  const as = (key) => ({ url: conch.url, key });
  const keysOf = (id) => valkey.command('KEYS', `team:responses:*${id}`);
  rules(as);

  test('every key expires, and then its reference is a 400', async () => {
    const reply = await respond(saying('One'), as('ann'));
    for (const key of await keysOf('')) {
      const left = await valkey.command('TTL', key);
      expect(left > 3000 && left <= 3600, key).toBe(true);
    }
    const [key] = await keysOf(reply.output[0].id);
    await valkey.command('PEXPIRE', key, 60_000);
    await respond(citing(reply), as('ann'));
    expect(await valkey.command('TTL', key)).toBeGreaterThan(3000);
    await valkey.command('PEXPIRE', key, 0);
    expect(await errorOf(after(reply), as('ann'))).toMatchObject(notFound);
  });

  test('the last fifth of Redis is left to jobs, and the supervisor takes over', async () => {
    const used = Number(/used_memory:(\d+)/.exec(await valkey.command('INFO', 'memory'))[1]);
    await valkey.command('SET', 'ballast', Buffer.alloc(20e6));
    await valkey.command('CONFIG', 'SET', 'maxmemory', Math.round((used + 21e6) / 0.9));
    let reply;
    const keysOfNext = async () => {
      reply = await respond(saying('One'), as('ann'));
      return keysOf(reply.id);
    };
    await expect.poll(keysOfNext, { timeout: 20_000, interval: 250 }).toEqual([]);
    await respond(after(reply), as('ann'));
    expect(await valkey.command('SET', 'job', 'a')).toBe('OK');
  });

  test('while Redis is away, new conversations work and older ones get 503', async () => {
    await valkey.kill();
    const reply = await respond(saying('One'), as('ann'));
    await respond(after(reply), as('ann'));
    expect(await errorOf(after({ id: `resp_${'0'.repeat(32)}` }), as('ann'))).toMatchObject({
      status: 503,
      code: 'store_unavailable',
    });
  });
}
