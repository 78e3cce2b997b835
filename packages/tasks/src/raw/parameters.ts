import type { Parameters } from '@conch/backend';
import { ConchError, quote } from '@conch/core';
import type { JsonParameters } from '@conch/tensor/json';

type Parameter = Parameters[string];

/** These say how the HTTP body is laid out, which is no business of the backend's. */
const httpOnly = new Set(['binary_data', 'binary_data_output', 'binary_data_size']);
const maxParameters = 1024;

/** A caller's parameters, for the backend. Every one of them passes through here. */
export function toBackendParameters(given: JsonParameters = {}): Parameters {
  const entries = Object.entries(given).filter(([key]) => !httpOnly.has(key));
  if (entries.length > maxParameters) {
    const message = `There are ${entries.length} parameters, and the limit is ${maxParameters}.`;
    throw new ConchError('invalid_request', message);
  }
  const [forbidden] = entries.find(([key]) => key.startsWith('shared_memory_')) ?? [];
  if (forbidden) {
    throw new ConchError(
      'forbidden',
      `The parameter ${quote(forbidden)} is not allowed: the backend's shared memory is closed to callers. Send the tensor in the body, and Conch shares it when that pays.`,
    );
  }
  return Object.fromEntries(entries.map(([key, value]) => [key, toParameter(value)]));
}

function toParameter(value: JsonParameters[string]): Parameter {
  if (typeof value === 'string') return { stringParam: value };
  if (typeof value === 'boolean') return { boolParam: value };
  if (typeof value === 'number') return { doubleParam: value };
  return value < 2n ** 63n ? { int64Param: String(value) } : { uint64Param: String(value) };
}

/** A response's parameters as JSON members, without the flags that Triton adds for gRPC's sake. */
export function parameterMembers(parameters: Parameters = {}): string[] {
  return Object.entries(parameters)
    .filter(([key]) => !/^(triton|shared_memory)_/.test(key))
    .map(([key, parameter]) => `${JSON.stringify(key)}:${toJson(parameter)}`);
}

function toJson({ int64Param, uint64Param, stringParam, boolParam, doubleParam }: Parameter) {
  return (
    int64Param ?? uint64Param ?? JSON.stringify(stringParam ?? boolParam ?? doubleParam ?? null)
  );
}
