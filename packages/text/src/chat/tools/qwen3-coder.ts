import type { ToolFormat } from './format.ts';
import { readTaggedArguments } from './tagged-arguments.ts';

const call = /^\s*<function=([^\s>]+)>(.*)<\/function>\s*$/s;
/** A value may hold the closing tag, so only one that is followed by another or by nothing counts. */
const parameter =
  /\s*<parameter=([^>\n]+)>\n?(.*?)\n?<\/parameter>(?=\s*(?:<parameter=[^>\n]+>|$))/gsy;

/** `<tool_call><function=f><parameter=a>1</parameter></function></tool_call>` */
export const qwen3Coder: ToolFormat = {
  open: '<tool_call>',
  close: '</tool_call>',
  inValue: (body) => body.lastIndexOf('<parameter=') > body.lastIndexOf('</parameter>'),
  read(body, tools) {
    const [, name, rest = ''] = call.exec(body) ?? [];
    return name ? readTaggedArguments(name, rest, parameter, tools) : undefined;
  },
};
