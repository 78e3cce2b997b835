// JSON.parse rounds long integers and reads 1.0 as 1. These keep the text of JSON that it accepted.
import { endOfString } from '@conch/core';

/** Strings, numbers, words and brackets, each with its place. Commas and colons are left out. */
export function* jsonTokens(json: string): Generator<[text: string, index: number]> {
  const start = /["[\]{}]|[^\s"[\]{},:]+/g;
  for (let found = start.exec(json); found; found = start.exec(json)) {
    if (found[0] === '"') start.lastIndex = endOfString(json, found.index);
    yield [json.slice(found.index, start.lastIndex), found.index];
  }
}

/** The text of each element of an array. */
export function jsonElements(json: string): string[] {
  const elements: string[] = [];
  let [depth, start] = [0, -1];
  for (const [text, index] of jsonTokens(json)) {
    if (depth === 1) start = index;
    if (text === '[' || text === '{') depth++;
    else if (text === ']' || text === '}') depth--;
    if (depth === 1 && start !== -1) elements.push(json.slice(start, index + text.length));
  }
  return elements;
}

/** The text of one value of an object. As in JSON.parse, the last of two equal keys counts. */
export function jsonMember(json: string, key: string): string | undefined {
  const keysAndValues = jsonElements(json);
  const at = keysAndValues.findLastIndex((text, i) => i % 2 === 0 && JSON.parse(text) === key);
  return at === -1 ? undefined : keysAndValues[at + 1];
}

/** Undefined if the text is not JSON. */
export function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
