import { rawBytes } from '@conch/tensor';
import { post } from './helpers.ts';

export const floats = (data, shape = [1, data.length], name = 'x') => ({
  name,
  datatype: 'FP32',
  shape,
  data,
});

export const postJson = (server, path, body, init) =>
  post(server, path, JSON.stringify(body), init);

/** Sends one FP32 tensor by the binary extension, and asks for binary outputs. */
export async function postBinary(server, path, values, { shape, parameters = {} } = {}) {
  const { data: _data, ...spec } = floats(values, shape);
  const json = JSON.stringify({
    inputs: [{ ...spec, parameters: { binary_data_size: values.byteLength } }],
    parameters: { binary_data_output: true, ...parameters },
  });
  return readBinary(
    await fetch(server.url + path, {
      method: 'POST',
      headers: { 'inference-header-content-length': String(json.length) },
      body: Buffer.concat([Buffer.from(json), rawBytes(values)]),
    }),
  );
}

export async function readBinary(response) {
  const body = Buffer.from(await response.arrayBuffer());
  const jsonLength = Number(response.headers.get('inference-header-content-length') ?? body.length);
  return {
    headers: response.headers,
    json: JSON.parse(body.subarray(0, jsonLength)),
    binary: body.subarray(jsonLength),
  };
}

export async function eventsOf(server, path, body) {
  const response = await fetch(server.url + path, { method: 'POST', body: JSON.stringify(body) });
  return [...(await response.text()).matchAll(/^data: (.*)$/gm)].map(([, data]) =>
    JSON.parse(data),
  );
}
