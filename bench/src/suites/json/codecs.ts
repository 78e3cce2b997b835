import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packNumbers, rawBytes } from '@conch/tensor';
import { maxJsonLength, readInferJson, writeTensorJson } from '@conch/tensor/json';
import { inCheckout, pythonEnv, temporaryFolder } from '@conch/testkit';
import { rivalEnv } from '../../contenders.ts';
import { spread } from '../../score.ts';

/** Repeats one call for about `seconds`, and gives its median time in milliseconds. */
export type Timer = (seconds: number) => number;

export interface TensorSample {
  values: Float32Array;
  request: Buffer;
}

/** Normally distributed, like activations and normalized pixels, and the same in every run. */
export function makeSample(count: number): TensorSample {
  const noise = createHash('shake128', { outputLength: 8 * count }).digest();
  const uniform = (index: number) => (noise.readUInt32LE(4 * index) + 0.5) / 2 ** 32;
  const values = Float32Array.from(
    { length: count },
    (_, at) =>
      Math.sqrt(-2 * Math.log(uniform(2 * at))) * Math.cos(2 * Math.PI * uniform(2 * at + 1)),
  );
  const request = Buffer.concat([
    Buffer.from(`{"inputs":[{"name":"x","shape":[${count}],"datatype":"FP32","data":`),
    writeTensorJson({ datatype: 'FP32', data: rawBytes(values) }),
    Buffer.from('}]}'),
  ]);
  return { values, request };
}

export function conchTimers({ values, request }: TensorSample) {
  const tensor = { datatype: 'FP32', data: rawBytes(values) } as const;
  const text = new Uint8Array(maxJsonLength(tensor));
  const raw = new Uint8Array(values.byteLength);
  const write = (target?: Uint8Array) =>
    timerOf(
      values,
      () => writeTensorJson(tensor, target),
      (json) => packText(Buffer.from(json).toString()),
    );
  const read = (allocate: (byteLength: number) => Uint8Array) =>
    timerOf(
      values,
      () => readInferJson(request, allocate),
      ({ inputs }) => inputs[0]?.data,
    );
  return {
    reused: { write: write(text), read: read(() => raw) },
    fresh: { write: write(), read: read((byteLength) => new Uint8Array(byteLength)) },
  };
}

/** `JSON` starts from a plain array or a string that is ready, and never makes bytes. */
export function builtInTimers({ values, request }: TensorSample) {
  const numbers = Array.from(values);
  const text = request.toString();
  return {
    write: timerOf(values, () => JSON.stringify(numbers), packText),
    read: timerOf(
      values,
      () => JSON.parse(text),
      ({ inputs }) => packNumbers('FP32', inputs[0].data),
    ),
  };
}

export async function orjsonTimers({ values, request }: TensorSample) {
  const { python } = await pythonEnv('reference');
  const script = inCheckout('bench/python/orjson_codec.py');
  const folder = temporaryFolder('json-bench');
  await writeFile(join(folder, 'tensor.bin'), values);
  await writeFile(join(folder, 'request.json'), request);
  const run =
    (op: string): Timer =>
    (seconds) =>
      Number(
        execFileSync(python, [script, op, folder, String(seconds)], {
          encoding: 'utf8',
          env: rivalEnv,
        }),
      );
  return { write: run('write'), read: run('read') };
}

/** `toRaw` turns the result of `call` back into a tensor, untimed, to check it against `values`. */
function timerOf<T>(
  values: Float32Array,
  call: () => T,
  toRaw: (result: T) => Uint8Array | undefined,
): Timer {
  return (seconds) => {
    const times: number[] = [];
    const end = performance.now() + seconds * 1000;
    let result: T;
    do {
      const start = performance.now();
      result = call();
      times.push(performance.now() - start);
    } while (performance.now() < end || times.length < 3);
    const raw = toRaw(result);
    if (!raw || Buffer.compare(raw, rawBytes(values)))
      throw new Error('A codec changed the tensor');
    return spread(times).median;
  };
}

function packText(json: string): Uint8Array {
  return packNumbers('FP32', JSON.parse(json));
}
