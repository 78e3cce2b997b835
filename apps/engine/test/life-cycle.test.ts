import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { startEngine } from '@conch/engine';
import { status } from '@grpc/grpc-js';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connect, expectFailure } from './client.ts';
import { endless, engineWith, spin } from './harness.ts';
import { spinFile } from './onnx-files.ts';

const patiently = { timeout: 30_000 };

/** Leads a process group of its own, as a command in a terminal does. */
async function startGateway() {
  const script = new URL('./stand-in-gateway.mjs', import.meta.url);
  const gateway = fork(script, [spinFile()], { detached: true, execArgv: [] });
  const [engine] = (await once(gateway, 'message')) as [
    { address: string; pid: number; modules: string[] },
  ];
  const { grpc, rpc, infer } = connect(engine.address);
  onTestFinished(() => {
    grpc.close();
    gateway.kill('SIGKILL');
  });
  return { gateway, engine, rpc, infer };
}

/** An orphan that has ended may stay listed as a zombie, in a container with no init. */
function isRunning(pid: number): boolean {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)]).includes('Z');
  } catch (error) {
    if ((error as { status?: number }).status === 1) return false;
    throw error;
  }
}

test("loads neither ONNX Runtime nor gRPC into the gateway's process", async () => {
  const { engine } = await startGateway();
  expect(engine.modules.filter((path) => /onnxruntime|grpc/.test(path))).toEqual([]);
});

test('ends when the gateway is killed, even in the middle of an inference', async () => {
  const { gateway, engine, infer, rpc } = await startGateway();
  const interrupted = expectFailure(infer(endless), status.UNAVAILABLE);
  await rpc('serverLive')({});
  expect(isRunning(engine.pid)).toBe(true);
  gateway.kill('SIGKILL');
  await interrupted;
  await expect.poll(() => isRunning(engine.pid), patiently).toBe(false);
});

test("outlasts a terminal's Ctrl-C and a service manager's SIGTERM", async () => {
  const { gateway, engine, infer } = await startGateway();
  process.kill(-(gateway.pid as number), 'SIGINT');
  await once(gateway, 'message');
  process.kill(engine.pid, 'SIGTERM');
  expect((await infer(spin(1))).modelName).toBe('spin');
  expect(isRunning(engine.pid)).toBe(true);
});

test('comes back on the same address after a crash', async () => {
  const { engine, logged, infer } = await engineWith({ spin: spinFile() });
  const crashed = engine.pid;
  process.kill(crashed, 'SIGKILL');
  await vi.waitFor(() => infer(spin(1)), patiently);
  expect(engine.pid).not.toBe(crashed);
  expect(logged[0]).toContain('The engine ended (SIGKILL)');
});

test('keeps trying while its port is taken', async () => {
  const { engine, logged, infer } = await engineWith({ spin: spinFile() });
  const port = Number(engine.address.split(':')[1]);
  const squatter = createServer();
  onTestFinished(() => void squatter.close());
  process.kill(engine.pid, 'SIGKILL');
  await vi.waitFor(() => once(squatter.listen(port, '127.0.0.1'), 'listening'), {
    ...patiently,
    interval: 5,
  });
  await expect.poll(() => logged.join('\n'), patiently).toMatch(/EADDRINUSE.*Restarting/s);
  squatter.close();
  await vi.waitFor(() => infer(spin(1)), patiently);
});

test('stops in the middle of an inference, without a restart', async () => {
  const { engine, logged, infer, rpc } = await engineWith({ spin: spinFile() });
  const interrupted = expectFailure(infer(endless), status.UNAVAILABLE);
  await rpc('serverLive')({});
  await engine.stop();
  await interrupted;
  expect(isRunning(engine.pid)).toBe(false);
  expect(logged).toEqual([]);
});

test('says so when it cannot start', async () => {
  vi.stubEnv('NODE_OPTIONS', '--no-such-flag');
  onTestFinished(() => void vi.unstubAllEnvs());
  const log = { ...console, warn: vi.fn() };
  await expect(startEngine({ models: {}, log })).rejects.toMatchObject({
    name: 'SetupError',
    message: expect.stringContaining('ended while starting (exit code 9)'),
  });
  expect(log.warn).toHaveBeenCalledWith({ source: 'engine' }, expect.stringContaining('no-such'));
});
