import type { Tool } from '@conch/core/api';
import type { GenerationOptions } from './options.ts';
import type { ToolUse } from './tool-use.ts';

type Schema = Record<string, unknown>;

/** The answer must be JSON, of this schema if there is one. */
export interface Guide {
  /** The option that asked for it. */
  param: string;
  schema: Schema | undefined;
}

export function guideFor(options: GenerationOptions, use?: ToolUse): Guide | undefined {
  if (use?.forced.length) return { param: 'tool_choice', schema: callSchema(use.forced) };
  const { response_format: format } = options;
  if (!format || format.type === 'text') return undefined;
  const schema = (format.type === 'json_schema' && format.json_schema.schema) || undefined;
  return {
    param: 'response_format',
    schema: use ? callSchema(use.tools, schema ?? { type: 'object' }) : schema,
  };
}

/** A call to one of the tools, or else `answer`. */
function callSchema(tools: Tool[], answer?: Schema): Schema {
  const $defs: Record<string, Schema> = {};
  // References start from the root, so a schema that has any moves under $defs, and they follow.
  const nested = ({ $schema: _dialect, ...own }: Schema, key: string): Schema => {
    const $ref = `#/$defs/${key}`;
    const json = JSON.stringify(own);
    const moved = json.replace(/(?<=[{,]"\$ref":")#(?=[/"])/g, () => $ref);
    if (moved === json) return own;
    $defs[key] = JSON.parse(moved);
    return { $ref };
  };
  const forms: Schema[] = tools.map(({ function: { name, parameters } }, index) => ({
    type: 'object',
    properties: {
      name: { enum: [name] },
      arguments: nested(parameters ?? { type: 'object' }, `tool${index}`),
    },
    required: ['name', 'arguments'],
    additionalProperties: false,
  }));
  if (answer) forms.push(nested(answer, 'answer'));
  return {
    ...(forms.length === 1 ? forms[0] : { anyOf: forms }),
    ...(Object.keys($defs).length > 0 && { $defs }),
  };
}
