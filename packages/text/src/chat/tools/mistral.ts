import { jsonElements, parseJson } from '../json-source.ts';
import type { ToolFormat } from './format.ts';
import { readJsonCall, withJsonArguments } from './json-call.ts';

const namedCall = /^\s*([\w.-]+)(?:\[CALL_ID\]\w+)?(?:\[ARGS\])?\s*(\{.*)$/s;

/** `[TOOL_CALLS]f[ARGS]{"a": 1}`, or in older models `[TOOL_CALLS][{"name": "f", "arguments": {}}]` */
export const mistral: ToolFormat = {
  open: '[TOOL_CALLS]',
  read(body) {
    const [, name, json] = namedCall.exec(body) ?? [];
    if (name) return withJsonArguments(name, json);
    if (!Array.isArray(parseJson(body))) return undefined;
    const calls = jsonElements(body).map((element) => readJsonCall(element)?.[0]);
    return calls.length > 0 && calls.every((call) => call !== undefined) ? calls : undefined;
  },
};
