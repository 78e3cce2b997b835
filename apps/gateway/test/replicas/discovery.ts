import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@conch/testkit';
import { expect, test } from 'vitest';
import { regionsOn } from '../helpers.ts';
import { steadyLoad } from '../steady-load.ts';
import {
  callsDuring,
  expectNothingLeft,
  gate,
  openStream,
  pair,
  startGateway,
  untilHealthy,
} from './pair.ts';

export function discovery() {
  test('a new replica gets calls, and a removed one finishes its own and is let go', async () => {
    const [first, second] = pair;
    const hosts = join(temporaryFolder('dns'), 'hosts');
    const publish = (...servers) =>
      writeFileSync(hosts, servers.map(({ host }) => `${host} triton.test\n`).join(''));
    // With files alone as its source, no lookup can leave this machine.
    writeFileSync(`${hosts}.switch`, 'hosts: files\n');
    const script = `mount --bind "$0" /etc/hosts && mount --bind "$0.switch" /etc/nsswitch.conf && exec "$@"`;

    publish(first);
    const conch = await startGateway(
      { backends: [`triton.test:${first.port}`] },
      { wrapper: ['unshare', '--map-root-user', '--mount', 'sh', '-c', script, hosts] },
    );
    const hold = gate();
    const stream = await openStream(conch, 'a', hold.step, 'b');
    // Few callers, so that this test leaves the machine to others while it waits for lookups.
    const load = steadyLoad(conch, { callers: 3 });
    const shares = async () => (await callsDuring('objects', () => load.answers(40))).map(Boolean);

    publish(first, second);
    await untilHealthy(conch, pair);
    expect(await shares()).toEqual([true, true]);

    publish(second);
    await untilHealthy(conch, [second]);
    await load.answers(20);
    expect(await shares()).toEqual([false, true]);
    expect((await load.stop()).problems).toEqual([]);

    hold.openOn(first);
    expect(await (await stream.reader).toEnd()).toMatch(/"text":"b".*\[DONE\]/s);
    await expect.poll(() => regionsOn(first), { timeout: 20_000 }).toEqual([]);
    await expectNothingLeft(conch);
  });
}
