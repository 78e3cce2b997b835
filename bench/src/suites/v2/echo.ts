import type { Call } from '../../load.ts';

export const model = 'echo';
export const inferPath = `/v2/models/${model}/infer`;

/** The same values on every run, from -1 to 1, using all of a float's digits. */
export function sampleFloats(count: number): Float32Array {
  return Float32Array.from({ length: count }, (_, index) => Math.sin(index));
}

/** Each float as the double that it widens to, which is how Python's and Node's clients write it. */
export function inferBody(values: Float32Array): Buffer {
  const input = `{"name":"x","datatype":"FP32","shape":[${values.length}],"data":[${values.join()}]}`;
  return Buffer.from(`{"inputs":[${input}]}`);
}

export function assertEcho(reply: string, values: Float32Array): void {
  const data: number[] = JSON.parse(reply).outputs[0].data;
  const wrong = values.findIndex((value, index) => value !== Math.fround(data[index] as number));
  if (data.length !== values.length) throw new Error(`The echo has ${data.length} elements`);
  if (wrong !== -1) throw new Error(`Element ${wrong} is ${data[wrong]}, not ${values[wrong]}`);
}

/** Parsing every reply would take the CPU from the servers, so a text that has passed is only compared. */
export function echoCall(values: Float32Array): Call {
  const passed: string[] = [];
  return {
    path: inferPath,
    headers: { 'content-type': 'application/json' },
    body: inferBody(values),
    check(reply) {
      if (passed.includes(reply)) return;
      assertEcho(reply, values);
      passed.push(reply);
    },
  };
}
