import { describeWith, detectorModel, startConch, startTriton, startValkey } from '@conch/testkit';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { call, colourDetector, untilReady } from './helpers.ts';
import { steadyLoad } from './steady-load.ts';
import { allowForCrashes } from './triton-crashes.ts';

describeWith(['triton', 'valkey'], 'under load, no answer fails or is wrong when Valkey', () => {
  let triton;
  let valkey;
  let conch;

  beforeAll(async () => {
    [triton, valkey] = await Promise.all([
      startTriton({ models: [detectorModel('objects')] }),
      startValkey(),
    ]);
    conch = await startConch({
      settings: {
        backends: [triton.address],
        redis: valkey.url,
        // No answer fits the memory tier, so every hit comes from Valkey.
        cache: { memory: 1, wait: '250ms' },
        models: { objects: colourDetector },
      },
    });
  });

  afterAll(() => Promise.all([conch?.stop(), triton?.kill(), valkey?.kill()]));
  const cancelling = allowForCrashes(() => [triton]);
  beforeEach(() => untilReady(conch));

  async function untilHits(load) {
    const { hits } = load.tally;
    await expect.poll(() => load.tally.hits, { timeout: 30_000 }).toBeGreaterThan(hits + 5);
  }

  function untilRedisIs(healthy: boolean) {
    const read = async () => (await call(conch, '/health')).body.services.redis.status;
    return expect.poll(async () => (await read()) === 'healthy', { timeout: 30_000 }).toBe(healthy);
  }

  test.each([
    ['is killed', () => valkey.kill(), () => valkey.restart()],
    ['is frozen', () => valkey.freeze(), () => valkey.thaw()],
  ])('%s, and hits resume when it is back', cancelling, async (_, fail, mend) => {
    const load = steadyLoad(conch);
    await untilHits(load);
    await fail();
    try {
      await untilRedisIs(false);
      await load.answers(40);
    } finally {
      await mend();
    }
    await untilHits(load);
    expect((await load.stop()).problems).toEqual([]);
  });

  test('holds garbage, which is replaced', cancelling, async () => {
    const spoilers = [
      'redis.call("SET", key, "garbage")',
      'redis.call("SET", key, "")',
      'redis.call("SET", key, redis.call("GETRANGE", key, 0, -9))',
      'redis.call("SETRANGE", key, 60, "7")',
      'redis.call("DEL", key) redis.call("LPUSH", key, "a list")',
      // Sound entries, but each under the key of another photo.
      'local own = redis.pcall("GET", key) if type(own) == "string" then redis.call("SET", key, last or own) last = own end',
    ];
    const load = steadyLoad(conch, { repeats: 0.8 });
    for (const spoil of spoilers) {
      await load.answers(30);
      await untilHits(load);
      const script = `local last local keys = redis.call("KEYS", "conch:*@*") for _, key in ipairs(keys) do ${spoil} end return #keys`;
      expect(await valkey.command('EVAL', script, 0)).toBeGreaterThan(8);
    }
    await load.answers(30);
    await untilHits(load);
    expect((await load.stop()).problems).toEqual([]);
  });
});
