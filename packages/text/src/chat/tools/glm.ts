import type { ToolFormat } from './format.ts';
import { readTaggedArguments } from './tagged-arguments.ts';

const argument =
  /\s*<arg_key>([^<]+)<\/arg_key>\s*<arg_value>(.*?)<\/arg_value>(?=\s*(?:<arg_key>|$))/gsy;

/** `<tool_call>f<arg_key>a</arg_key><arg_value>1</arg_value></tool_call>` */
export const glm: ToolFormat = {
  open: '<tool_call>',
  close: '</tool_call>',
  needsClose: true,
  inValue: (body) => body.lastIndexOf('<arg_value>') > body.lastIndexOf('</arg_value>'),
  read(body, tools) {
    const [, name, rest = ''] = /^\s*([\w.:-]+)(.*)$/s.exec(body) ?? [];
    return name ? readTaggedArguments(name, rest, argument, tools) : undefined;
  },
};
