import type { ToolFormat } from './format.ts';
import { withJsonArguments } from './json-call.ts';

const quote = '<|"|>';

/** `<|tool_call>call:f{a:1,b:<|"|>text<|"|>}<tool_call|>` */
export const gemma4: ToolFormat = {
  open: '<|tool_call>',
  close: '<tool_call|>',
  stop: '<|tool_response>',
  inValue: (body) => body.split(quote).length % 2 === 0,
  read(body) {
    const [, name, object = ''] = /^\s*call:([^\s{]+)\s*(\{.*)$/s.exec(body) ?? [];
    const pieces = object.split(quote);
    if (pieces.length % 2 === 0) return undefined;
    const json = pieces.map((piece, at) => (at % 2 ? JSON.stringify(piece) : quoteKeys(piece)));
    return withJsonArguments(name, json.join(''));
  },
};

function quoteKeys(text: string): string {
  return text
    .replace(/(?<=[:,[]\s*)None(?=\s*[,\]}])/g, 'null')
    .replace(/(?<=[{,])([^{}[\],:"]+):/g, (_, key: string) => `${JSON.stringify(key.trim())}:`);
}
