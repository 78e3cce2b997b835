import { expect, test } from 'vitest';
import { ToolCallReader } from './tool-calls.ts';

const tagged = (json) => `<tool_call>\n${json}\n</tool_call>`;
const call = (json) => ({ name: 'f', arguments: json });
const withArguments = (json) => `{"name": "f", "arguments": ${json}}`;
const misnamed = '{"name": "f", "parameters": {"a": 1}}';
const cutOff = '<tool_call>{"name": "f", "argu';

test.each([
  ['text that only looks like a tag', 'a <tool> b <tool_', 'a <tool> b <tool_', undefined],
  [
    'text around calls',
    `a${tagged('{"name":"f"}')}\n${tagged('{"name":"f"}')}\nb c`,
    'ab c',
    [call('{}'), call('{}')],
  ],
  [
    'a 64-bit id',
    tagged(withArguments('{"id": 9007199254740993}')),
    '',
    [call('{"id": 9007199254740993}')],
  ],
  [
    'the name last',
    tagged('{"arguments": {"id": 9007199254740993}, "name": "f"}'),
    '',
    [call('{"id": 9007199254740993}')],
  ],
  [
    'a good call after a bad one',
    tagged('f(1)') + tagged(withArguments('{}')),
    tagged('f(1)'),
    [call('{}')],
  ],
  ['arguments under another key', tagged(misnamed), tagged(misnamed), undefined],
  [
    'the closing tag in a string',
    tagged(withArguments('{"a":"</tool_call>"}')),
    '',
    [call('{"a":"</tool_call>"}')],
  ],
  ['no closing tag', `<tool_call>${withArguments('{}')}`, '', [call('{}')]],
  ['a call that is cut off', cutOff, cutOff, undefined],
  ['a call that is not JSON', `${tagged('f(1)')} b`, `${tagged('f(1)')} b`, undefined],
])('reads %s, in pieces of any size', (_name, whole, text, calls) => {
  for (let size = 1; size <= whole.length; size++) {
    const reader = new ToolCallReader(false);
    const pieces = whole.match(new RegExp(`.{1,${size}}`, 'gs'));
    expect(pieces.map((piece) => reader.push(piece)).join('') + reader.end()).toBe(text);
    expect(reader.takeCalls()).toEqual(calls);
  }
});
