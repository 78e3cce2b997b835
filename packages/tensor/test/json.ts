import type { Datatype } from '../src/index.ts';
import { readInferJson, writeTensorJson } from '../src/json/index.ts';

export function request(datatype: string, shape: number[], data: string): string {
  return `{"inputs":[{"name":"x","datatype":"${datatype}","shape":[${shape}],"data":${data}}]}`;
}

export function readData(datatype: Datatype, count: number, data: string): Buffer {
  const { inputs } = readInferJson(Buffer.from(request(datatype, [count], data)));
  return Buffer.from(inputs[0]?.data as Uint8Array);
}

/** JavaScript reads a tensor's first and last elements and the kernel the rest, so both get `text`. */
export function readEverywhere(datatype: Datatype, text: string): Buffer {
  const raw = readData(datatype, 3, `[${text},${text},${text}]`);
  const element = raw.subarray(0, raw.length / 3);
  if (raw.equals(Buffer.concat([element, element, element]))) return element;
  throw new Error(`${text} reads differently by its place: ${raw.toString('hex')}`);
}

export function write(datatype: Datatype, data: ArrayBufferView): string {
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  return Buffer.from(writeTensorJson({ datatype, data: bytes })).toString();
}
