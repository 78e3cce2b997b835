import { ConchError, invalidParam, quote } from '@conch/core';
import type { ChatMessage, Tool } from '@conch/core/api';
import type { ChatInput } from '@conch/tasks/generate/contract';
import { restoreNumbers } from '@conch/tasks/generate/exact-numbers';
import { jsonElements, jsonMember } from '@conch/text/chat';
import type { HistoryItem } from './history.ts';
import type { Content, Item, ResponseRequest } from './request.ts';

type ChatPart = Extract<ChatMessage['content'], unknown[]>[number];
type Message = ChatMessage & { content: ChatPart[] };

/** This route's names for the fields that the task's errors name. */
const paramNames = new Map([
  ['messages', 'input'],
  ['response_format', 'text.format'],
  ['reasoning_effort', 'reasoning.effort'],
]);

/** The same request in chat's form, and a function that renames the field in chat's errors. */
export function toChat(
  request: ResponseRequest,
  history: readonly HistoryItem[],
  body: Uint8Array,
): { chat: ChatInput; renameParam(error: unknown): unknown } {
  const { messages, imageParams } = messagesOf(request.instructions, history);
  const chat: ChatInput = {
    ...request,
    ...thinkingOf(request),
    messages,
    n: 1,
    max_tokens: undefined,
    max_completion_tokens: request.max_output_tokens,
    response_format: formatOf(request),
    tool_choice: toolChoiceOf(request),
    tools: undefined,
  };
  restoreNumbers(chat, body);
  chat.tools = toolsOf(request, body);

  const renameParam = (error: unknown): unknown => {
    if (!(error instanceof ConchError) || !error.param) return error;
    const param = paramNames.get(error.param) ?? imageParams.get(error.param);
    if (!param) return error;
    const message = error.message.replace(`${error.param}:`, `${param}:`);
    return new ConchError(error.code, message, { param, cause: error.cause });
  };
  return { chat, renameParam };
}

function messagesOf(
  instructions: ResponseRequest['instructions'],
  history: readonly HistoryItem[],
): { messages: Message[]; imageParams: Map<string, string> } {
  const messages: Message[] = [];
  const imageParams = new Map<string, string>();
  const callIds = new Set<string>();
  const start = (role: Message['role'], tool_call_id?: string): Message => {
    const message = { role, content: [], tool_call_id };
    messages.push(message);
    return message;
  };
  // A turn's thinking, text and calls are items of their own, but one message of a chat.
  const assistantFor = ({ type }: Item): Message => {
    const last = messages.at(-1);
    if (last?.role !== 'assistant') return start('assistant');
    const isSameTurn = type === 'function_call' || last.tool_calls || last.content.length === 0;
    return isSameTurn ? last : start('assistant');
  };
  const fill = ({ content }: Message, given: Content, paramOf: (part: number) => string): void => {
    for (const [at, part] of partsOf(given).entries()) {
      if (part.type === 'image_url') {
        const place = `messages[${messages.length - 1}].content[${content.length}]`;
        imageParams.set(`${place}.image_url.url`, paramOf(at));
      }
      content.push(part);
    }
  };

  if (instructions) start('system').content.push({ type: 'text', text: instructions });
  for (const { item, param, storedAs } of history) {
    const imageIn = (field: string) => (part: number) =>
      storedAs ? param : `${param}.${field}[${part}].image_url`;
    if (item.type === 'message') {
      const message = item.role === 'assistant' ? assistantFor(item) : start(item.role);
      fill(message, item.content, imageIn('content'));
    } else if (item.type === 'reasoning') {
      const parts = (item.content?.length ? item.content : item.summary) ?? [];
      if (parts.length === 0) continue;
      const message = assistantFor(item);
      const texts = [message.reasoning_content, ...parts.map(({ text }) => text)];
      message.reasoning_content = texts.filter(Boolean).join('\n');
    } else if (item.type === 'function_call') {
      const { call_id: id, name, arguments: json } = item;
      const message = assistantFor(item);
      message.tool_calls ??= [];
      message.tool_calls.push({ id, type: 'function', function: { name, arguments: json } });
      callIds.add(id);
    } else {
      if (!callIds.has(item.call_id))
        throw invalidParam(
          `${param}.call_id`,
          `no function_call before it has ${quote(item.call_id)}.`,
        );
      fill(start('tool', item.call_id), item.output, imageIn('output'));
    }
  }
  if (messages.length === 0)
    throw invalidParam('input', 'expected a string, or at least one message.');
  return { messages, imageParams };
}

function partsOf(content: Content): ChatPart[] {
  if (typeof content === 'string') return [{ type: 'text', text: content }];
  return content.map((part) => {
    if (part.type === 'refusal') return part;
    if (part.type !== 'input_image') return { type: 'text', text: part.text };
    return { type: 'image_url', image_url: { url: part.image_url, detail: part.detail } };
  });
}

/** Clients send a level unasked. As a template's variable, it is no error where nothing reads it. */
function thinkingOf({ reasoning, chat_template_kwargs: given }: ResponseRequest): Pick<
  ChatInput,
  'chat_template_kwargs'
> & {
  reasoning_effort: 'none' | undefined;
} {
  const effort = reasoning?.effort ?? undefined;
  if (effort === undefined || effort === 'none') return { reasoning_effort: effort };
  return {
    reasoning_effort: undefined,
    chat_template_kwargs: { enable_thinking: true, reasoning_effort: effort, ...given },
  };
}

function formatOf({ text }: ResponseRequest): ChatInput['response_format'] {
  const format = text?.format;
  if (format?.type !== 'json_schema') return format && { type: format.type };
  return { type: 'json_schema', json_schema: { schema: format.schema } };
}

function toolChoiceOf({ tool_choice: choice }: ResponseRequest): ChatInput['tool_choice'] {
  if (!choice || typeof choice === 'string') return choice;
  if (choice.type === 'function') return { function: choice };
  const tools = choice.tools.map((named) => ({ function: named }));
  return { type: 'allowed_tools', allowed_tools: { mode: choice.mode, tools } };
}

function toolsOf({ tools }: ResponseRequest, body: Uint8Array): Tool[] | undefined {
  if (!tools?.length) return undefined;
  const sources = jsonElements(jsonMember(new TextDecoder().decode(body), 'tools') ?? '');
  return tools.map(({ type, name, description, parameters, strict }, at) => ({
    type,
    function: { name, description, parameters, strict },
    parametersJson: parameters ? jsonMember(sources[at] ?? '', 'parameters') : undefined,
  }));
}
