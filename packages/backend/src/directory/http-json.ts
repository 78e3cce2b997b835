export type HttpJson = Record<string, unknown>;

/** Fields whose keys are a user's names, to be kept as they are. */
const maps = new Set([
  'ccModelFilenames',
  'input',
  'inputMap',
  'inputs',
  'metricTags',
  'outputMap',
  'parameters',
  'priorityQueuePolicy',
  'responseStats',
]);

/** The 64-bit fields that are decoded as text, and that Triton's HTTP port gives as numbers. */
const wideInteger = /^(ns|priorityLevels|defaultPriorityLevel|\w+Microseconds)$/;

/** A decoded message, with the field names of the .proto file. */
export function toHttpJson(message: object): HttpJson {
  return Object.fromEntries(
    Object.entries(message)
      .filter(([, value]) => value !== undefined)
      .map(([field, value]) => [snakeCase(field), convertField(field, value)]),
  );
}

function convertField(field: string, value: unknown): unknown {
  if (wideInteger.test(field)) return Number(value);
  if (Array.isArray(value)) return value.map(convert);
  if (!maps.has(field)) return convert(value);
  return Object.fromEntries(
    Object.entries(value as object).map(([key, entry]) => [key, convert(entry)]),
  );
}

function convert(value: unknown): unknown {
  return typeof value === 'object' && value !== null ? toHttpJson(value) : value;
}

function snakeCase(field: string): string {
  return field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}
