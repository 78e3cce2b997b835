import { ConchError, messageOf } from '@conch/core';
import type { ChatMessage, Tool } from '@conch/core/api';
import type { BuiltInTemplate, TemplateSource } from '@conch/core/settings';
import { Template } from '@huggingface/jinja';
import { builtInTemplates } from './built-in-templates.ts';
import { defuserFor } from './control-tokens.ts';
import { parseObject } from './tool-calls.ts';

export interface Conversation {
  messages: readonly ChatMessage[];
  tools?: readonly Tool[] | undefined;
}

type Render = (conversation: Conversation) => string;

/** Throws `model_mismatch` if the template is not valid Jinja. */
export function compileTemplate(given: BuiltInTemplate | TemplateSource): Render {
  const source = typeof given === 'string' ? builtInTemplates[given] : given;
  const plain = parse(source.jinja);
  const withTools = source.toolJinja ? parse(source.toolJinja) : plain;
  const takesTools = /\{[{%][^}]*\btools\b/.test(source.toolJinja ?? source.jinja);
  const defuse = defuserFor(source);

  return ({ messages, tools }) => {
    if (tools && !takesTools) {
      throw new ConchError('invalid_request', "tools: the model's chat template takes none.", {
        param: 'tools',
      });
    }
    try {
      return (tools ? withTools : plain).render({
        messages: defuse(messages.map(forTemplate)),
        tools: defuse(tools) ?? null,
        add_generation_prompt: true,
        bos_token: source.bosToken ?? '',
        eos_token: source.eosToken ?? '',
      });
    } catch (error) {
      throw new ConchError(
        'invalid_request',
        `messages: the model's chat template refused them: ${messageOf(error)}`,
        { param: 'messages' },
      );
    }
  };
}

const compiled = new Map<string, Render>();

/** For a worker, which is sent the template with each conversation. */
export function renderChat(
  template: BuiltInTemplate | TemplateSource,
  conversation: Conversation,
): string {
  const key = JSON.stringify(template);
  const render = compiled.get(key) ?? compileTemplate(template);
  compiled.set(key, render);
  return render(conversation);
}

function parse(jinja: string): Template {
  try {
    return new Template(jinja);
  } catch (error) {
    throw new ConchError('model_mismatch', `Its chat_template is not valid: ${messageOf(error)}`);
  }
}

/** Templates expect content as one string, arguments as an object, and no key without a value. */
function forTemplate({ role, content, name, tool_call_id, tool_calls }: ChatMessage): object {
  return {
    role: role === 'developer' ? 'system' : role,
    content: Array.isArray(content) ? content.map(({ text }) => text).join('\n') : (content ?? ''),
    ...(name && { name }),
    ...(tool_call_id && { tool_call_id }),
    ...(tool_calls?.length && {
      tool_calls: tool_calls.map(({ function: { name, arguments: json }, ...call }) => ({
        ...call,
        function: { name, arguments: parseObject(json) ?? json },
      })),
    }),
  };
}
