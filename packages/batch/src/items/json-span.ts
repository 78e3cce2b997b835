import { endOfString } from '@conch/core';

/** Where the value of an object's own member lies in its JSON text. The text is not checked. */
export function spanOfMember(json: string, key: string): [start: number, end: number] | undefined {
  const wanted = JSON.stringify(key);
  // Within the member's value commas mean nothing, and a tensor has one for every number.
  const [anyMark, nesting] = [/["{}[\],:]/g, /["{}[\]]/g];
  let depth = 0;
  let lastString = '';
  let start: number | undefined;
  for (let position = 0; ; ) {
    const marks = depth > 1 ? nesting : anyMark;
    marks.lastIndex = position;
    const found = marks.exec(json);
    if (!found) return undefined;
    const [mark] = found;
    position = mark === '"' ? endOfString(json, found.index) : found.index + 1;
    if (mark === '"') lastString = json.slice(found.index, position);
    else if (mark === '{' || mark === '[') depth++;
    else if (mark === ':') start = lastString === wanted ? position : undefined;
    else if (depth === 1 && start !== undefined) return [start, found.index];
    else if (mark !== ',') depth--;
  }
}
