import { ConchError, quote } from '@conch/core';
import type { Tool } from '@conch/core/api';
import { toolCallTags } from '@conch/text/chat';
import type { ChatRequest } from './contract.ts';
import type { GenerationOptions } from './options.ts';

/** Each sampling option, with the value at which it does nothing. */
const neutralSampling = {
  temperature: undefined,
  top_p: undefined,
  top_k: undefined,
  seed: undefined,
  min_p: 0,
  presence_penalty: 0,
  frequency_penalty: 0,
  repetition_penalty: 1,
};

type Sampling = { [Option in keyof typeof neutralSampling]?: number };

/** What is asked of the backend, in words that are no one preset's. */
export interface GenerationParams {
  maxTokens: number;
  stops: string[];
  sampling: Sampling;
  /** The answer must be JSON, of this schema if there is one. `param` is the option that asked. */
  guide: { param: string; schema?: object } | undefined;
}

export interface ToolUse {
  tools: Tool[];
  /** If there are any, the answer must be a call to one of them. */
  forced: Tool[];
  parallel: boolean;
}

export function toolUseOf(request: ChatRequest): ToolUse | undefined {
  const tools = request.tools ?? [];
  const choice = request.tool_choice ?? 'auto';
  const parallel = request.parallel_tool_calls ?? true;
  if (choice === 'none') return undefined;
  if (choice === 'auto') return tools.length > 0 ? { tools, forced: [], parallel } : undefined;

  const name = choice === 'required' ? undefined : choice.function.name;
  const forced = tools.filter((tool) => name === undefined || tool.function.name === name);
  if (forced.length > 0) return { tools, forced, parallel };
  throw new ConchError(
    'invalid_request',
    `tool_choice: "tools" has no function${name === undefined ? '' : ` named ${quote(name)}`}.`,
    { param: 'tool_choice' },
  );
}

export function paramsFor(
  options: GenerationOptions,
  toolUse: ToolUse | undefined,
  defaultMaxTokens: number,
): GenerationParams {
  const sampling: Sampling = {};
  for (const option of Object.keys(neutralSampling) as (keyof Sampling)[]) {
    const value = options[option] ?? undefined;
    if (value !== undefined && value !== neutralSampling[option]) sampling[option] = value;
  }
  // OpenAI takes top_p 0 to mean the likeliest token alone, and the backends refuse it.
  if (sampling.top_p === 0) Object.assign(sampling, { top_p: 1, top_k: 1 });

  const stops = [options.stop ?? []].flat().filter((stop) => stop !== '');
  if (toolUse?.parallel === false) stops.push(toolCallTags.close);
  return {
    maxTokens: options.max_completion_tokens ?? options.max_tokens ?? defaultMaxTokens,
    stops,
    sampling,
    guide: guideFor(options, toolUse),
  };
}

function guideFor(
  { response_format: format }: GenerationOptions,
  use?: ToolUse,
): GenerationParams['guide'] {
  if (use?.forced.length) return { param: 'tool_choice', schema: callSchema(use.forced) };
  if (!format || format.type === 'text') return undefined;
  const param = 'response_format';
  if (!use) return format.type === 'json_object' ? { param } : { param, ...format.json_schema };
  throw new ConchError(
    'invalid_request',
    'response_format: a model held to JSON could call no tool. Send tool_choice "none", or no tools.',
    { param },
  );
}

function callSchema(tools: Tool[]): object {
  const $defs: Record<string, object> = {};
  const calls = tools.map(({ function: { name, parameters } }, index) => {
    const { $schema: _dialect, ...own } = parameters ?? { type: 'object' };
    // References start from the root, so a schema that has any gets a home there, and they follow.
    const home = `#/$defs/tool${index}`;
    const json = JSON.stringify(own);
    const moved = json.replace(/(?<=[{,]"\$ref":")#(?=[/"])/g, () => home);
    if (moved !== json) $defs[`tool${index}`] = JSON.parse(moved);
    return {
      type: 'object',
      properties: { name: { enum: [name] }, arguments: moved === json ? own : { $ref: home } },
      required: ['name', 'arguments'],
      additionalProperties: false,
    };
  });
  return {
    ...(calls.length === 1 ? calls[0] : { anyOf: calls }),
    ...(Object.keys($defs).length > 0 && { $defs }),
  };
}
