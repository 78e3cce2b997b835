import { expect, test } from 'vitest';
import { AnswerReader } from './answer-reader.ts';
import { knownThinkingTags, thinkTags } from './thinking.ts';
import { toolFormats } from './tools/formats.ts';
import { guidedCall } from './tools/json-call.ts';

const properties = {
  text: { type: 'string' },
  maybe: { anyOf: [{ $ref: '#/$defs/code' }, { type: 'null' }] },
  count: { type: 'integer' },
  list: { type: 'array' },
};
const tools = [
  { function: { name: 'f', parameters: { properties, $defs: { code: { enum: ['1', '2'] } } } } },
];

/** Reads a text in pieces of every size, each of which must give the same. */
function read(whole, { format = toolFormats.hermes, parallel = true, ...rest } = {}) {
  const results = Array.from(whole, (_, at) => {
    const calls = { format, tools, parallel };
    const reader = new AnswerReader({
      ...{ thinking: thinkTags, isOpen: false, separate: true, calls },
      ...rest,
    });
    const pieces = whole.match(new RegExp(`.{1,${at + 1}}`, 'gs'));
    const parts = [...pieces.map((piece) => reader.read(piece)), reader.read('', true)];
    const joined = (key) => parts.map((part) => part[key]).join('');
    return [joined('reasoning'), joined('text'), parts.flatMap((part) => part.toolCalls ?? [])];
  });
  for (const result of results) expect(result).toEqual(results[0]);
  return results[0];
}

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
  [
    'a mention of the tag',
    `a <tool_call> b${tagged('{"name":"f"}')}`,
    'a <tool_call> b',
    [call('{}')],
  ],
])('hermes reads %s', (_name, whole, text, calls = []) => {
  expect(read(whole)).toEqual(['', text, calls]);
});

const one = '{"count": 1}';
const xml = (...pairs) =>
  tagged(
    `<function=f>\n${pairs.map(([k, v]) => `<parameter=${k}>\n${v}\n</parameter>\n`).join('')}</function>`,
  );
const awkward = ' <parameter>a</parameter> "b"\n';

test.each([
  ['llama3', `{"name": "f", "parameters": ${one}}`, '', [one]],
  ['llama3', `<|python_tag|>{"type": "function", "name": "f", "parameters": ${one}}`, '', [one]],
  [
    'llama3',
    ` {"name": "f", "parameters": {"text": "}"}}; {"name": "f", "parameters": {}}`,
    '',
    ['{"text": "}"}', '{}'],
  ],
  ['llama3', '{"name": "Ada", "parameters": {}}'],
  ['llama3', '{"name": "f", "age": 3} and more'],
  ['llama3', 'Write {"name": "f", "parameters": {}}'],
  [
    'mistral',
    `Yes.[TOOL_CALLS]f[ARGS]${one}[TOOL_CALLS]f[CALL_ID]abcdefghi[ARGS]{}`,
    'Yes.',
    [one, '{}'],
  ],
  [
    'mistral',
    `[TOOL_CALLS] [{"name": "f", "arguments": ${one}, "id": "a"}, {"name": "f"}]`,
    '',
    [one, '{}'],
  ],
  ['mistral', '[TOOL_CALLS]f[ARGS]{"text": "a'],
  [
    'qwen3-coder',
    xml(['text', '42'], ['maybe', '1'], ['count', '42']),
    '',
    ['{"text": "42", "maybe": "1", "count": 42}'],
  ],
  [
    'qwen3-coder',
    xml(['maybe', 'None'], ['list', `['it\\'s "a"', True]`]),
    '',
    [`{"maybe": null, "list": ["it's \\"a\\"", true]}`],
  ],
  [
    'qwen3-coder',
    xml(['text', 'True'], ['count', 'many'], ['other', '[1]']),
    '',
    ['{"text": "True", "count": "many", "other": [1]}'],
  ],
  ['qwen3-coder', xml(['text', awkward]), '', [`{"text": ${JSON.stringify(awkward)}}`]],
  ['qwen3-coder', xml(['text', '</tool_call>']), '', ['{"text": "</tool_call>"}']],
  ['qwen3-coder', '<tool_call>\n<function=f>\n<parameter=count>\n1\n</parameter>\n'],
  [
    'glm',
    '<tool_call>f\n<arg_key>count</arg_key>\n<arg_value>1</arg_value>\n</tool_call><tool_call>f</tool_call>',
    '',
    [one, '{}'],
  ],
  ['glm', '<tool_call>f<arg_key>count</arg_key><arg_value>1</arg_value>'],
  [
    'gemma4',
    '<|tool_call>call:f{a-b:[None,{c:1}],text:<|"|>x:{y:<tool_call|><|"|>}<tool_call|>',
    '',
    ['{"a-b":[null,{"c":1}],"text":"x:{y:<tool_call|>"}'],
  ],
  ['gemma4', '<|tool_call>call:f{text:<|"|>a'],
])('%s reads %j', (name, whole, text = whole, calls = []) => {
  expect(read(whole, { format: toolFormats[name] })).toEqual(['', text, calls.map(call)]);
});

test('guided JSON is a call only if it names a tool, and other JSON is not held back', () => {
  expect(read(withArguments(one), { format: guidedCall })).toEqual(['', '', [call(one)]]);
  expect(read('{"name": "f"}', { format: guidedCall })).toEqual(['', '{"name": "f"}', []]);
  const calls = { format: guidedCall, tools, parallel: true };
  const reader = new AnswerReader({ thinking: thinkTags, isOpen: false, separate: true, calls });
  expect(reader.read('{"city').text).toBe('{"city');
});

const real = tagged(withArguments(one));

test('where one call is wanted, nothing after the start of a second counts', () => {
  expect(read(`a${real}${real}b`, { parallel: false })).toEqual(['', 'a', [call(one)]]);
});

test.each([
  [`<think>Maybe ${real} No.</think>Which city?`, false, `Maybe ${real} No.`, 'Which city?', 0],
  [`<think>I could write ${real}</think>${real}`, false, `I could write ${real}`, '', 1],
  [
    `<think>I must use <tool_call> tags.</think>${real}`,
    false,
    'I must use <tool_call> tags.',
    '',
    1,
  ],
  ['\n<think>\na\n\nb\n</think>\n\nc <think>d</think>', false, 'a\n\nb', 'c <think>d</think>', 0],
  [`a ${real}\n</think>\nb`, true, `a ${real}`, 'b', 0],
  ['<think>a</think>b', true, 'a', 'b', 0],
  ['cut off </thi', true, 'cut off </thi', '', 0],
  [' <thin', false, '', ' <thin', 0],
  ['{"a": 1}', 'unless-json', '', '{"a": 1}', 0],
  ['a</think>{}', 'unless-json', 'a', '{}', 0],
])('the thinking in %j is told from the answer', (whole, isOpen, reasoning, text, count) => {
  const calls = Array(count).fill(call(one));
  expect(read(whole, { isOpen })).toEqual([reasoning, text, calls]);
  const inline = count ? whole.slice(0, -real.length) : whole;
  expect(read(whole, { isOpen, separate: false })).toEqual(['', inline, calls]);
});

test("Mistral's and Gemma's thinking have tags of their own", () => {
  const [, mistral, gemma] = knownThinkingTags;
  expect(read('[THINK]a[/THINK]b', { thinking: mistral })).toEqual(['a', 'b', []]);
  expect(read('<|channel>thought\na\n<channel|>b', { thinking: gemma })).toEqual(['a', 'b', []]);
});

const analysis = '<|channel|>analysis<|message|>a to=functions.f {}<|end|><|start|>assistant';

test.each([
  [`${analysis}<|channel|>final<|message|>b<|return|>`, 'b', []],
  [`${analysis}<|channel|>commentary to=functions.f <|constrain|>json<|message|>${one}`, '', [one]],
  [
    `${analysis}<|channel|>commentary<|message|>b<|end|><|start|>assistant to=functions.f<|channel|>commentary json<|message|>{}<|call|>`,
    'b',
    ['{}'],
  ],
])('gpt-oss reads %j', (whole, text, calls) => {
  const format = { thinking: 'channels', format: toolFormats['gpt-oss'] };
  expect(read(whole, format)).toEqual(['a to=functions.f {}', text, calls.map(call)]);
  expect(read(whole, { ...format, separate: false })[1]).toBe(
    `<think>a to=functions.f {}</think>${text}`,
  );
});
