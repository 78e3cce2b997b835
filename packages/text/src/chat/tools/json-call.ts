import { isObject } from '@conch/core';
import type { Tool } from '@conch/core/api';
import { jsonMember, parseJson } from '../json-source.ts';
import type { ToolCall, ToolFormat } from './format.ts';

/** Reads `{"name": ..., "arguments": ...}`, and keeps the model's own text of the arguments. */
export function readJsonCall(json: string, keys = ['arguments']): ToolCall[] | undefined {
  const call = parseJson(json);
  if (!isObject(call) || typeof call.name !== 'string') return undefined;
  const { name } = call;
  const key = keys.find((each) => each in call);
  // Arguments under some other key must not be dropped from a call that then looks whole.
  if (!key) return Object.keys(call).length === 1 ? [{ name, arguments: '{}' }] : undefined;
  const given = call[key];
  if (typeof given === 'string') return [{ name, arguments: given }];
  return [{ name, arguments: given === null ? '{}' : (jsonMember(json, key) as string) }];
}

export function withJsonArguments(name?: string, json = ''): ToolCall[] | undefined {
  return name && isObject(parseJson(json)) ? [{ name, arguments: json.trim() }] : undefined;
}

/** Bare JSON is a call only if it names a tool and has arguments. Otherwise it is an answer. */
export function readBareCall(
  json: string,
  tools: readonly Tool[],
  keys: string[],
): ToolCall[] | undefined {
  const calls = readJsonCall(json, keys);
  const isOffered = tools.some((tool) => tool.function.name === calls?.[0]?.name);
  return isOffered && keys.some((key) => jsonMember(json, key)) ? calls : undefined;
}

export function endsInString(json: string): boolean {
  return json.replace(/\\.|[^"]/gs, '').length % 2 === 1;
}

/** What guided decoding makes any model write. */
export const guidedCall: ToolFormat = {
  bare: ['{"name":', '{"arguments":'],
  read: (body, tools) => readBareCall(body, tools, ['arguments']),
};
