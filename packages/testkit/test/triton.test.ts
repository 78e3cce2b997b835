import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:tls';
import {
  describeWith,
  detectorModel,
  echoModel,
  inCheckout,
  startTriton,
  type Triton,
} from '@conch/testkit';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

const echo = echoModel('echo', [{ name: 'x', datatype: 'INT32', dims: [-1] }], {
  versions: [1, 3],
});

function read(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** Live processes and /dev/shm files of the Triton with this pid, which must be running now. */
function watchTraces(pid: number): () => string[] {
  const prefix = /shm-region-prefix-name=([^\0]+)/.exec(read(`/proc/${pid}/cmdline`))?.[1];
  if (!prefix) throw new Error(`Process ${pid} is not Triton`);
  return () => [
    ...readdirSync('/proc').filter(
      (id) => /^\d+$/.test(id) && read(`/proc/${id}/cmdline`).includes(prefix),
    ),
    ...readdirSync('/dev/shm').filter((name) => name.startsWith(prefix)),
  ];
}

describeWith(['triton', 'shared-memory'], 'startTriton', () => {
  describe('with the ready-made models', () => {
    let triton: Triton;
    beforeAll(async () => {
      const models = [echo, detectorModel('detector', { datatype: 'UINT8' })];
      triton = await startTriton({ models, tls: 'mutual' });
    });
    afterAll(() => triton.kill());

    async function infer(model: string, body: object): Promise<unknown> {
      const url = `http://${triton.httpAddress}/v2/models/${model}/infer`;
      return (await fetch(url, { method: 'POST', body: JSON.stringify(body) })).json();
    }
    const inputs = [{ name: 'x', datatype: 'INT32', shape: [2], data: [4, 2] }];
    const echoed = { outputs: [{ name: 'x_out', data: [4, 2] }] };

    test('the echo serves each version, and fails on request', async () => {
      expect(await infer('echo/versions/1', { inputs })).toMatchObject(echoed);
      expect(await infer('echo', { inputs })).toMatchObject({ ...echoed, model_version: '3' });
      expect(await infer('echo', { inputs, parameters: { fail: 'Out of luck' } })).toEqual({
        error: expect.stringContaining('Out of luck'),
      });
    });

    test("the detector places each box by its quarter's colour", async () => {
      const data = new Array(3 * 640 * 640).fill(0);
      for (let y = 0; y < 320; y++) data.fill(255, y * 640 + 320, (y + 1) * 640);
      const { outputs } = (await infer('detector', {
        inputs: [{ name: 'images', datatype: 'UINT8', shape: [1, 3, 640, 640], data }],
        outputs: [{ name: 'det_boxes' }],
      })) as { outputs: [{ data: number[] }] };
      const [black, red] = [
        [160, 160, 330, 330],
        [310, 160, 330, 380],
      ];
      expect(outputs[0].data.slice(0, 16)).toEqual([black, red, black, black].flat());
    });

    test('mutual TLS admits only a client with the certificate', async () => {
      const { ca = '', client } = triton.certificates ?? {};
      const isAdmitted = (identity: object) =>
        new Promise((resolve) => {
          const port = Number(triton.address.split(':')[1]);
          const socket = connect({
            host: '127.0.0.1',
            port,
            ca: read(ca),
            ALPNProtocols: ['h2'],
            ...identity,
          });
          onTestFinished(() => void socket.destroy());
          socket.on('data', () => resolve(true));
          socket.on('error', () => resolve(false)).on('close', () => resolve(false));
        });
      expect(
        await isAdmitted({ cert: read(client?.cert ?? ''), key: read(client?.key ?? '') }),
      ).toBe(true);
      expect(await isAdmitted({})).toBe(false);
    });

    test('frozen, it answers nothing until it thaws', async () => {
      triton.freeze();
      expect(read(`/proc/${triton.pid}/status`)).toMatch(/^State:\s+T/m);
      const probe = fetch(`http://${triton.httpAddress}/v2`, { signal: AbortSignal.timeout(200) });
      await expect(probe).rejects.toMatchObject({ name: 'TimeoutError' });
      triton.thaw();
      expect(await infer('echo', { inputs })).toMatchObject(echoed);
    });

    test('it restarts on the same ports and leaves nothing of the old server', async () => {
      const { pid } = triton;
      const traces = watchTraces(pid);
      await triton.kill();
      await expect.poll(traces, { timeout: 20_000 }).toEqual([]);
      await triton.restart();
      expect(triton.pid).not.toBe(pid);
      expect(await infer('echo', { inputs })).toMatchObject(echoed);
    });
  });

  test("a model that cannot load rejects with Triton's words", async () => {
    await expect(startTriton({ models: [{ ...echo, config: 'nonsense: 1' }] })).rejects.toThrow(
      /nonsense/,
    );
  });

  test('nothing outlives a test run that is killed, not even a frozen Triton', async () => {
    const script = `import { startTriton } from '@conch/testkit';
      const triton = await startTriton({ models: [${JSON.stringify(echo)}] });
      triton.freeze();
      console.log(JSON.stringify(triton));`;
    const run = spawn(process.execPath, ['--input-type=module', '--eval', script], {
      cwd: inCheckout(),
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    onTestFinished(() => void run.kill('SIGKILL'));
    const { pid, repository } = JSON.parse(String((await once(run.stdout, 'data'))[0]));
    const traces = watchTraces(pid);
    // The server, and a stub with its region for each of the two versions.
    expect(traces()).toHaveLength(5);

    run.kill('SIGKILL');
    await expect.poll(traces, { timeout: 20_000 }).toEqual([]);
    await expect.poll(() => existsSync(repository), { timeout: 20_000 }).toBe(false);
  });
});
