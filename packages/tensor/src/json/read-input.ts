import { type Datatype, elementWidth, isDatatype } from '../datatypes.ts';
import { excerpt } from '../excerpt.ts';
import type { Storage } from '../storage.ts';
import { maxDimensions, shapeProblem, type TensorSpec } from '../tensor.ts';
import { type Cursor, isNumber } from './cursor.ts';
import { exactInteger } from './exact.ts';
import { type Allocate, readData } from './read-data.ts';
import { type JsonParameters, readParameters } from './read-parameters.ts';
import { skipData } from './skip-data.ts';

export interface JsonInput<S extends Storage = Uint8Array> extends TensorSpec {
  parameters?: JsonParameters;
  /** Absent if the parameters say where the data is: after the JSON, or in shared memory. */
  data?: S;
}

/** Reads `inputs[index]` of a request. */
export function readInput<S extends Storage>(
  cursor: Cursor,
  index: number,
  allocate: Allocate<S>,
): JsonInput<S> {
  const { subject: outer, position: start } = cursor;
  const param = `inputs[${index}]`;
  cursor.subject = { code: 'invalid_tensor', label: `Input ${index}`, param };

  const found: Partial<JsonInput<S>> = {};
  let unread: { start: number; end: number; depth: number } | undefined;
  const spec = (): TensorSpec => ({
    name: found.name ?? cursor.fail('"name" is missing', start),
    datatype: found.datatype ?? cursor.fail('"datatype" is missing', start),
    shape: found.shape ?? cursor.fail('"shape" is missing', start),
  });

  cursor.object((key) => {
    if (key === 'name') {
      found.name = cursor.string();
      cursor.subject.label = `Input ${excerpt(found.name)}`;
    } else if (key === 'datatype') found.datatype = readDatatype(cursor);
    else if (key === 'shape') found.shape = readShape(cursor);
    else if (cursor.peek() === 'n') cursor.skip();
    else if (key === 'parameters') found.parameters = readParameters(cursor);
    else if (key !== 'data') cursor.skip();
    else if (found.name && found.datatype && found.shape) {
      found.data = readData(cursor, spec(), allocate);
    } else {
      const { position, depth } = cursor;
      skipData(cursor);
      unread = { start: position, end: cursor.position, depth };
    }
  });

  const input = { ...found, ...spec() };
  if (unread) {
    const { position, depth } = cursor;
    Object.assign(cursor, { position: unread.start, depth: unread.depth });
    input.data = readData(cursor, spec(), allocate);
    if (cursor.position !== unread.end) cursor.unexpected('the data to end');
    Object.assign(cursor, { position, depth });
  }
  checkSource(cursor, input, start);
  cursor.subject = outer;
  return input;
}

function readDatatype(cursor: Cursor): Datatype {
  const start = cursor.position;
  const name = cursor.string();
  if (isDatatype(name)) return name;
  const known = Object.keys(elementWidth).join(', ');
  return cursor.fail(`the datatype ${excerpt(name)} is not one of ${known}`, start);
}

function readShape(cursor: Cursor): number[] {
  const wanted = 'a dimension, which is a whole number from 0 up';
  const start = cursor.position;
  const shape: number[] = [];
  cursor.array((index) => {
    if (index === maxDimensions) cursor.fail(`a shape has at most ${maxDimensions} dimensions`);
    const { position } = cursor;
    const word = cursor.word(wanted);
    const length = isNumber(word) ? exactInteger(word) : undefined;
    if (length === undefined || length < 0n) cursor.unexpected(wanted, position);
    shape.push(Number(length));
  });
  const problem = shapeProblem(shape);
  return problem ? cursor.fail(problem, start) : shape;
}

function checkSource(cursor: Cursor, input: JsonInput<Storage>, start: number): void {
  const size = input.parameters?.binary_data_size;
  if (size === undefined) {
    if (input.data || input.parameters?.shared_memory_region !== undefined) return;
    cursor.fail('it has neither "data" nor the parameter "binary_data_size"', start);
  }
  if (input.data) cursor.fail('it has both "data" and the parameter "binary_data_size"', start);
  if (typeof size !== 'bigint' || size < 0n) {
    cursor.fail(`"binary_data_size" is ${excerpt(String(size))}, not a count of bytes`, start);
  }
}
