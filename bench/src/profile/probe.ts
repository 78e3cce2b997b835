// Loaded into Conch with --import. In a serving process it profiles every thread, from the first
// line that comes over a socket until the second. No inspector port is opened.
import { Session } from 'node:inspector/promises';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { isMainThread } from 'node:worker_threads';
import type { ThreadProfile } from './frames.ts';

interface Thread {
  name: string;
  ask(method: string): Promise<unknown>;
}

if (isMainThread && process.argv[1]?.endsWith('serving/main.js')) {
  serveProfiler(String(process.env.PROFILE_SOCKET)).catch(console.error);
}

async function serveProfiler(path: string): Promise<void> {
  const socket = connect(path).unref();
  const orders = createInterface(socket)[Symbol.asyncIterator]();
  if ((await orders.next()).done) return;

  const session = new Session();
  session.connect();
  const threads: Thread[] = [
    { name: 'event loop', ask: (method) => session.post(method) },
    ...(await workersOf(session)),
  ];
  for (const method of ['Profiler.enable', 'Profiler.start'])
    await Promise.all(threads.map(({ ask }) => ask(method)));
  socket.write('started\n');

  await orders.next();
  const profiles = await Promise.all(
    threads.map(async ({ name, ask }) => ({ name, ...((await ask('Profiler.stop')) as object) })),
  );
  session.disconnect();
  socket.end(`${JSON.stringify(profiles as ThreadProfile[])}\n`);
}

/** Through the inspector, which reaches a worker even while it sleeps in Atomics.wait. */
async function workersOf(session: Session): Promise<Thread[]> {
  const awaited = new Map<number, (result: unknown) => void>();
  session.on('NodeWorker.receivedMessageFromWorker', ({ params }) => {
    const { id, result } = JSON.parse(params.message);
    awaited.get(id)?.(result);
  });

  const workers: Thread[] = [];
  session.on('NodeWorker.attachedToWorker', ({ params: { sessionId } }) => {
    const ask = (method: string) =>
      new Promise((resolve, reject) => {
        const id = awaited.size + 1;
        awaited.set(id, resolve);
        const message = JSON.stringify({ id, method });
        session.post('NodeWorker.sendMessageToWorker', { sessionId, message }).catch(reject);
      });
    workers.push({ name: `worker ${workers.length + 1}`, ask });
  });
  await session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  return workers;
}
