import { invalidParam, quote } from '@conch/core';
import type { Tool } from '@conch/core/api';
import type { ChatInput } from './contract.ts';

export interface ToolUse {
  /** Those that the model is shown. */
  tools: Tool[];
  /** If there are any, the answer must be a call to one of them. */
  forced: Tool[];
  parallel: boolean;
}

export function toolUseOf(request: ChatInput): ToolUse | undefined {
  const all = request.tools ?? [];
  const choice = request.tool_choice ?? 'auto';
  const parallel = request.parallel_tool_calls ?? true;
  const find = ({ function: { name } }: { function: { name: string } }): Tool => {
    const found = all.find((tool) => tool.function.name === name);
    if (found) return found;
    throw invalidParam('tool_choice', `"tools" has no function named ${quote(name)}.`);
  };
  if (choice === 'none') return undefined;
  if (typeof choice === 'object' && 'function' in choice)
    return { tools: all, forced: [find(choice)], parallel };

  const [mode, tools] =
    typeof choice === 'string'
      ? [choice, all]
      : [choice.allowed_tools.mode, [...new Set(choice.allowed_tools.tools.map(find))]];
  if (tools.length > 0) return { tools, forced: mode === 'required' ? tools : [], parallel };
  if (mode === 'auto') return undefined;
  throw invalidParam('tool_choice', '"tools" has no function.');
}
