import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { steadyLoad } from '../steady-load.ts';
import { callsDuring, echo, gate, openStream, pair, startGateway } from './pair.ts';

async function inTurn(count, send) {
  for (let index = 0; index < count; index++) expect((await send(index)).status).toBe(200);
}

/** The kernel's table has addresses as little-endian hex, and state 01 for an open connection. */
function connectionsTo({ host, port }) {
  const hex = (bytes) => Buffer.from(bytes).toString('hex').toUpperCase();
  const remote = `${hex(host.split('.').map(Number).reverse())}:${hex([port >> 8, port & 255])}`;
  return readFileSync('/proc/net/tcp', 'utf8').split(` ${remote} 01 `).length - 1;
}

export function balancing() {
  test('a call goes to the least busy server that has the model, and equals take turns', async () => {
    const conch = await startGateway();
    expect(await callsDuring('echo', () => inTurn(10, () => echo(conch)))).toEqual([5, 5]);

    const hold = gate();
    const { server, reader } = await openStream(conch, 'a', hold.step);
    expect(await callsDuring('echo', () => inTurn(10, () => echo(conch)))).toEqual(
      pair.map((each) => (each === server ? 0 : 10)),
    );
    await inTurn(4, () => echo(conch, {}, 'rare'));
    hold.openOn(server);
    await (await reader).toEnd();
  });

  test('a sequence stays on one server, whichever Conch its steps pass through', async () => {
    const gateways = await Promise.all([startGateway(), startGateway()]);
    const homes = new Set();
    for (let id = 1; homes.size < 2 && id < 40; id++) {
      const sequence_id = id % 2 ? id : `talk-${id}`;
      const step = (index) =>
        echo(gateways[index % 2], { sequence_id, sequence_start: index === 0 });
      const calls = await callsDuring('echo', () => inTurn(6, step));
      expect(calls.toSorted()).toEqual([0, 6]);
      homes.add(calls.indexOf(6));
    }
    expect(homes.size).toBe(2);
  });

  test('backend_connections opens that many to each server, beside the one for control calls', async () => {
    const conch = await startGateway({ backend_connections: 3 });
    const load = steadyLoad(conch, { hangUps: 0 });
    await load.answers(30);
    await load.stop();
    // The table is read in pieces, so other programs' connections can hide a row or repeat it.
    await expect.poll(() => pair.map(connectionsTo), { timeout: 20_000 }).toEqual([4, 4]);
  });
}
