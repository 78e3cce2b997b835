import { elementWidth } from '../datatypes.ts';
import { packStrings } from '../elements.ts';
import { excerpt } from '../excerpt.ts';
import { fitShape, type TensorSpec } from '../tensor.ts';
import { Cursor } from './cursor.ts';
import { readData } from './read-data.ts';
import { readElement } from './read-element.ts';
import type { JsonInput } from './read-input.ts';
import { type JsonParameters, readParameter } from './read-parameters.ts';
import type { InferJson } from './read-request.ts';

/**
 * Reads a request of Triton's generate extension. A key, at the top or under `parameters`, is the
 * input of that name if the model declares one, and a request parameter if not.
 */
export function readGenerateJson(body: Uint8Array, declared: readonly TensorSpec[]): InferJson {
  const cursor = new Cursor(body);
  const inputs = new Map<string, JsonInput>();
  const parameters = new Map<string, JsonParameters[string]>();
  let id = '';

  const readField = (key: string): void => {
    const spec = declared.find(({ name }) => name === key);
    if (inputs.has(key) || parameters.has(key)) cursor.fail(`${excerpt(key)} is given twice`);
    if (cursor.peek() === 'n') cursor.skip();
    else if (spec) inputs.set(key, readValues(cursor, spec));
    else parameters.set(key, readParameter(cursor, key));
  };
  cursor.object((key) => {
    if (key === 'id' && cursor.peek() === '"') id = cursor.string();
    else if (key === 'parameters' && cursor.peek() === '{') cursor.object(readField);
    else readField(key);
  });
  if (cursor.peek() !== '') cursor.unexpected('the end');
  return { id, parameters: Object.fromEntries(parameters), inputs: [...inputs.values()] };
}

/** One value or a flat list, in the shape that the model declares. */
function readValues(cursor: Cursor, { name, datatype, shape: declared }: TensorSpec): JsonInput {
  const outer = cursor.subject;
  cursor.subject = { code: 'invalid_tensor', label: `Input ${excerpt(name)}`, param: name };
  const isList = cursor.peek() === '[';
  const count = isList ? countItems(cursor) : 1;
  const shape =
    fitShape(declared, count) ??
    cursor.fail(`${count} elements do not fit the shape [${declared}]`);

  let data: Uint8Array;
  if (isList) data = readData(cursor, { name, datatype, shape }, (size) => new Uint8Array(size));
  else if (datatype === 'BYTES') data = packStrings([cursor.stringBytes()]);
  else {
    const element = Buffer.alloc(8);
    readElement(cursor, datatype, element);
    data = element.subarray(0, elementWidth[datatype]);
  }
  cursor.subject = outer;
  return { name, datatype, shape, data };
}

function countItems(cursor: Cursor): number {
  const start = cursor.position;
  let count = 0;
  cursor.array(() => {
    count++;
    cursor.skip();
  });
  cursor.position = start;
  return count;
}
