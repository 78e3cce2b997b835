import { excerpt } from '../excerpt.ts';
import type { Storage } from '../storage.ts';
import { Cursor, maxMembers } from './cursor.ts';
import type { Allocate } from './read-data.ts';
import { type JsonInput, readInput } from './read-input.ts';
import { type JsonParameters, readParameters } from './read-parameters.ts';

interface JsonOutput {
  name: string;
  parameters?: JsonParameters;
}

export interface InferJson<S extends Storage = Uint8Array> {
  id?: string;
  parameters?: JsonParameters;
  inputs: JsonInput<S>[];
  outputs?: JsonOutput[];
}

/**
 * Reads an Open Inference Protocol request. Each tensor's raw data goes into fresh memory, or where
 * `allocate` says; together they ask for at most four times the body's length.
 */
export function readInferJson(body: Uint8Array): InferJson;
export function readInferJson<S extends Storage>(
  body: Uint8Array,
  allocate: Allocate<S>,
): InferJson<S>;
export function readInferJson(
  body: Uint8Array,
  allocate: Allocate<Storage> = (byteLength) => new Uint8Array(byteLength),
): InferJson<Storage> {
  const cursor = new Cursor(body);
  const found: Partial<InferJson<Storage>> = {};
  cursor.object((key) => {
    // Generated clients write null for a field that they leave out.
    if (cursor.peek() === 'n') cursor.skip();
    else if (key === 'id') found.id = cursor.string();
    else if (key === 'parameters') found.parameters = readParameters(cursor);
    else if (key === 'inputs') {
      found.inputs = readNamed(cursor, key, (index) => readInput(cursor, index, allocate));
    } else if (key === 'outputs') found.outputs = readNamed(cursor, key, () => readOutput(cursor));
    else cursor.skip();
  });
  if (cursor.peek() !== '') cursor.unexpected('the end');
  return { ...found, inputs: found.inputs ?? cursor.fail('"inputs" is missing', 0) };
}

function readNamed<T extends { name: string }>(
  cursor: Cursor,
  list: string,
  readItem: (index: number) => T,
): T[] {
  const items = new Map<string, T>();
  cursor.array((index) => {
    if (index === maxMembers) cursor.fail(`a request has at most ${maxMembers} ${list}`);
    const start = cursor.position;
    const item = readItem(index);
    if (items.has(item.name)) cursor.fail(`two ${list} are named ${excerpt(item.name)}`, start);
    items.set(item.name, item);
  });
  return [...items.values()];
}

function readOutput(cursor: Cursor): JsonOutput {
  const start = cursor.position;
  const found: Partial<JsonOutput> = {};
  cursor.object((key) => {
    if (key === 'name') found.name = cursor.string();
    else if (key === 'parameters' && cursor.peek() !== 'n') {
      found.parameters = readParameters(cursor);
    } else cursor.skip();
  });
  return { ...found, name: found.name ?? cursor.fail('an output has no "name"', start) };
}
