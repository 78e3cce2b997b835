// A process of its own. Each line of input is the whole list of leftovers, and the input closes
// when the parent ends, even by SIGKILL, which no exit handler would survive.
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Leftover, removeByPrefix, signalGroup } from './leftovers.ts';

let leftovers: Leftover[] = [];
for await (const line of createInterface({ input: process.stdin })) leftovers = JSON.parse(line);

const groups = leftovers.flatMap((leftover) => ('group' in leftover ? [leftover.group] : []));
const signalAll = (signal: NodeJS.Signals | 0) => groups.filter((id) => signalGroup(id, signal));

// A moment's grace lets a gateway remove its own shared memory.
signalAll('SIGTERM');
for (let polls = 0; polls < 20 && signalAll(0).length > 0; polls++) await sleep(100);
signalAll('SIGKILL');

for (const leftover of leftovers) {
  if ('pathPrefix' in leftover) removeByPrefix(leftover.pathPrefix);
}
