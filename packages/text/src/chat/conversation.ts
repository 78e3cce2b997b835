import { createHash, randomUUID } from 'node:crypto';
import { invalidParam, isObject } from '@conch/core';
import type { ChatMessage, Tool } from '@conch/core/api';
import { zeroWidthSpace } from './control-tokens.ts';
import { JsonText } from './jinja/json.ts';
import { parseJson } from './json-source.ts';
import type { Traits } from './traits.ts';

type ContentPart = Extract<ChatMessage['content'], unknown[]>[number];

/** A new id that the template takes back. */
export function newCallId({ shortIds }: Traits): string {
  const digits = randomUUID().replaceAll('-', '');
  return shortIds ? shortId(digits) : `call_${digits.slice(0, 24)}`;
}

function shortId(id: string): string {
  if (/^[a-z\d]{9}$/i.test(id)) return id;
  const digest = createHash('sha256').update(id).digest('base64');
  return digest.replace(/[+/]/g, '').slice(0, 9);
}

/** OpenAI's messages, in the form that this template expects. */
export function messagesFor(given: readonly ChatMessage[], traits: Traits): object[] {
  const messages = mergeSystemMessages(given, traits.systemFirst);
  const lost = messages.find(({ role }) => traits.lostRoles.includes(role));
  if (lost)
    throw invalidParam(
      'messages',
      `the model's chat template leaves out those with the role ${lost.role}.`,
    );
  const turns = traits.oneCallPerMessage ? splitCalls(messages) : messages;
  return turns.map((message, at) => messageFor(keptApart(message, turns[at + 1]), traits));
}

/** Some templates write answers in a row with nothing between, where half a tag would find its rest. */
function keptApart(message: ChatMessage, next: ChatMessage | undefined): ChatMessage {
  if (message.role !== 'assistant' || next?.role !== 'assistant') return message;
  const parts = partsOf(message.content ?? message.refusal);
  const isOpen = parts.some((part) => /<[^\s<>]*\s*$/.test(textOf(part) ?? ''));
  if (!isOpen) return message;
  return { ...message, content: [...parts, { type: 'text', text: zeroWidthSpace }] };
}

export function toolsFor(tools: readonly Tool[], { needsToolFields }: Traits): object[] {
  const absent = needsToolFields
    ? { description: '', parameters: { type: 'object', properties: {} } }
    : {};
  return tools.map(({ function: { name, description, parameters }, parametersJson }) => ({
    type: 'function',
    function: {
      name,
      description: description ?? absent.description,
      parameters: parametersJson ? new JsonText(parametersJson) : (parameters ?? absent.parameters),
    },
  }));
}

function messageFor(message: ChatMessage, traits: Traits): object {
  const { role, name, tool_calls: calls } = message;
  const idFor = (id: string): string => (traits.shortIds ? shortId(id) : id);
  let content = contentFor(message.content ?? message.refusal, traits.listContent);
  let reasoning = message.reasoning_content || message.reasoning || undefined;
  // gpt-oss writes both before a call, but its template takes back only one.
  const hasBoth = calls?.length && reasoning && content && typeof content === 'string';
  if (hasBoth && traits.thinking === 'channels')
    [reasoning, content] = [`${reasoning}\n${content}`, ''];
  return {
    role,
    content,
    name: name || undefined,
    // Templates read one or the other, so Transformers gives both.
    reasoning_content: reasoning,
    thinking: reasoning,
    tool_call_id: message.tool_call_id ? idFor(message.tool_call_id) : undefined,
    tool_calls: calls?.length
      ? calls.map(({ id, function: { name, arguments: json } }) => ({
          id: idFor(id),
          type: 'function',
          function: { name, arguments: argumentsFor(json, traits.textArguments) },
        }))
      : undefined,
  };
}

function argumentsFor(given: string, asText: boolean): unknown {
  const json = /^\s*(null\s*)?$/.test(given) ? '{}' : given;
  return !asText && isObject(parseJson(json)) ? new JsonText(json) : json;
}

function partsOf(content: ChatMessage['content']): readonly ContentPart[] {
  return typeof content === 'string' ? [{ type: 'text', text: content }] : (content ?? []);
}

function textOf(part: ContentPart): string | undefined {
  return 'text' in part ? part.text : 'refusal' in part ? part.refusal : undefined;
}

/** Texts in a row become one, so that no control token can form across two. */
function contentFor(content: ChatMessage['content'], asList: boolean): string | object[] {
  const parts: { type: string; text?: string }[] = [];
  for (const part of partsOf(content)) {
    const last = parts.at(-1);
    const text = textOf(part);
    if (text === undefined) parts.push({ type: 'image' });
    else if (last?.type === 'text') last.text += `\n${text}`;
    else parts.push({ type: 'text', text });
  }
  const [first = { type: 'text', text: '' }] = parts;
  if (parts.length > 1) return parts;
  return asList ? [first] : (first.text ?? [first]);
}

/** Those in a row become one. With `toFront`, all do. */
function mergeSystemMessages(messages: readonly ChatMessage[], toFront: boolean): ChatMessage[] {
  const isSystem = ({ role }: ChatMessage): boolean => role === 'system' || role === 'developer';
  const ordered = toFront
    ? [...messages.filter(isSystem), ...messages.filter((message) => !isSystem(message))]
    : messages;
  const merged: ChatMessage[] = [];
  let parts: ContentPart[] = [];
  for (const message of ordered) {
    if (!isSystem(message)) merged.push(message);
    else if (merged.at(-1)?.role === 'system') parts.push({ type: 'text', text: '' });
    else {
      parts = [];
      merged.push({ ...message, role: 'system', content: parts });
    }
    if (isSystem(message)) for (const part of partsOf(message.content)) parts.push(part);
  }
  return merged;
}

/** Gives each call a message of its own, followed by its result. */
function splitCalls(messages: readonly ChatMessage[]): ChatMessage[] {
  const split: ChatMessage[] = [];
  let waiting = new Map<unknown, ChatMessage>();
  for (const message of messages) {
    const { role, tool_calls: calls, tool_call_id: id } = message;
    if (role === 'tool') {
      const call = waiting.get(id);
      waiting.delete(id);
      split.push(...(call ? [call, message] : [message]));
      continue;
    }
    for (const unanswered of waiting.values()) split.push(unanswered);
    waiting = new Map();
    if (!calls || calls.length < 2) split.push(message);
    else {
      for (const [at, call] of calls.entries())
        waiting.set(waiting.has(call.id) ? at : call.id, {
          ...(at === 0 && message),
          role,
          tool_calls: [call],
        });
    }
  }
  return [...split, ...waiting.values()];
}
