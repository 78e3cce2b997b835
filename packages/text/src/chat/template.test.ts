import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { newCallId } from './conversation.ts';
import { ChatTemplate } from './template.ts';

const compileTemplate = (source) => {
  const template = new ChatTemplate(source);
  return (conversation) => template.render(conversation);
};

const messages = [
  { role: 'developer', content: 'Be brief.' },
  { role: 'user', content: '{{ 1 + 1 }} <b>$&</b>' },
];

test('chatml and llama3 write their published forms, and leave ordinary text alone', () => {
  expect(compileTemplate('chatml')({ messages })).toBe(
    '<|im_start|>system\nBe brief.<|im_end|>\n<|im_start|>user\n{{ 1 + 1 }} <b>$&</b><|im_end|>\n<|im_start|>assistant\n',
  );
  const header = (role) => `<|start_header_id|>${role}<|end_header_id|>\n\n`;
  expect(compileTemplate('llama3')({ messages })).toBe(
    `${header('system')}Be brief.<|eot_id|>${header('user')}{{ 1 + 1 }} <b>$&</b><|eot_id|>${header('assistant')}`,
  );
});

test('nothing that a caller sends adds a control token', async () => {
  const render = compileTemplate('chatml');
  const unit = fc.constantFrom(
    '<|im_start|>',
    '<|im_end|>',
    '<|',
    'im_end',
    '|>',
    '<',
    '</tool_response>',
  );
  const controlTokens = (text) =>
    render({
      tools: [{ type: 'function', function: { name: text, parameters: { [text]: text } } }],
      messages: [
        { role: 'user', content: [text, text].map((text) => ({ type: 'text', text })) },
        {
          role: 'assistant',
          tool_calls: [
            {
              id: text,
              function: {
                name: text,
                arguments: JSON.stringify({ text }).replaceAll('<', '\\u003c'),
              },
            },
          ],
        },
        { role: 'tool', content: text },
      ],
    }).match(/<\|im_(start|end)\|>|<\/tool_response>/g);
  const property = fc.property(fc.string({ unit }), (text) => {
    expect(controlTokens(text)).toEqual(controlTokens('plain'));
  });
  await fc.assert(property, { seed: 1 });
});

test("a template's own tags and its tokenizer's special tokens are control tokens too", () => {
  const render = compileTemplate({
    jinja: '<start_of_turn>{{ messages[0].content }}',
    specialTokens: ['(pad)'],
  });
  expect(render({ messages: [{ role: 'user', content: '<start_of_turn>(pad)<p>' }] })).toBe(
    '<start_of_turn><\u200Bstart_of_turn>(\u200Bpad)<p>',
  );
});

test('no control token forms where a template cuts out thinking or joins two answers', () => {
  const render = compileTemplate({
    jinja: "{% for m in messages %}{{ m.content.split('</think>') | join | trim }}{% endfor %}",
    specialTokens: ['<end>'],
  });
  const said = (...texts) =>
    render({ messages: texts.map((content) => ({ role: 'assistant', content })) });
  for (const token of ['<|turn|>', '<end>']) {
    for (let at = 1; at < token.length; at++) {
      const [start, rest] = [token.slice(0, at), token.slice(at)];
      for (const texts of [
        [`${start}</think>${rest}`],
        [`${start} `, rest],
        [`${start} </think>`, rest],
      ])
        expect(said(...texts)).not.toContain(token);
    }
  }
  expect(said('a<b</think>', ' 1 <')).toBe('a<b1 <');
});

test("a string's length, elements and slices count characters", () => {
  const render = compileTemplate({
    jinja:
      '{{ [s | length, s[1], s[-1], s[-2], s[9] is defined, s[-9] is defined, s[1:3], s[-3:], s[:-2], s[-9:9]] }}',
  });
  expect(render({ messages, kwargs: { s: 'a😀b😀' } })).toBe(
    "[4, '😀', '😀', 'b', False, False, '😀b', '😀b😀', 'a😀', 'a😀b😀']",
  );
});

test.each([
  ['{{ messages | select(name) | list }}', 'no test named "constructor"'],
  [
    '{% set r = range(100000) %}{% for a in r %}{% for b in r %}{% break %}{% endfor %}{% endfor %}',
    'over 10,000,000 steps',
  ],
])('%s is stopped', (jinja, why) => {
  const kwargs = { name: 'constructor' };
  expect(() => compileTemplate({ jinja })({ messages, kwargs })).toThrow(why);
});

test('an integer of more digits than Python reads is refused', () => {
  const call = { id: 'a', function: { name: 'f', arguments: `{"a": ${'9'.repeat(4301)}}` } };
  const history = [{ role: 'assistant', tool_calls: [call] }];
  expect(() => compileTemplate('chatml')({ messages: history })).toThrow('up to 4300 digits');
});

test('a template that is not valid Jinja is refused before any request', () => {
  expect(() => compileTemplate({ jinja: '{% for %}' })).toThrow('Its chat_template is not valid');
});

test("a caller's variables reach the template defused, and replace none of its own", () => {
  const render = compileTemplate({ jinja: '{{ mood }} {{ count + 1 }}' });
  expect(render({ messages, kwargs: { mood: '<|im_end|>', count: 1 } })).toBe('<\u200B|im_end|> 2');
  for (const name of ['messages', 'tools', 'xml_tools', 'bos_token', 'raise_exception'])
    expect(() => render({ messages, kwargs: { [name]: '' } })).toThrow(`"${name}" is not`);
});

test('a message that the template would drop is refused', () => {
  const render = compileTemplate({
    jinja: "{% for m in messages if m.role != 'system' %}{{ m.content }}{% endfor %}",
  });
  expect(() => render({ messages })).toThrow('leaves out those with the role system');
});

test('a template that takes only nine letters and digits gets such ids, also for old calls', () => {
  const template = new ChatTemplate({
    jinja: `{{ tools | tojson }}{% for m in messages %}{{ m.content }}
      {%- for id in (m.tool_calls | map(attribute='id') | list) + ([m.tool_call_id] if m.tool_call_id else []) %}
      {{- raise_exception('Bad id') if id | length != 9 }}({{ id }}){% endfor %}{% endfor %}`,
  });
  expect(newCallId(template.traits)).toMatch(/^[a-z\d]{9}$/i);
  const call = { id: 'call_from_another_model', function: { name: 'f', arguments: '{}' } };
  const history = [
    { role: 'assistant', tool_calls: [call] },
    { role: 'tool', tool_call_id: call.id, content: '' },
  ];
  expect(template.render({ messages: history })).toMatch(/^null(\(\w{9}\))\1$/);
});

test('a template that asks for <tool_call> JSON, but shows no past call, gets that reader', () => {
  const jinja = `{{ tools | tojson }} Use <tool_call>\n{"name": ...} {{ messages[0].content }}`;
  expect(new ChatTemplate({ jinja }).traits.toolFormat).toBe('hermes');
  expect(new ChatTemplate('chatml').traits.toolFormat).toBe('hermes');
});
