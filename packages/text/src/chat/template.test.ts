import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileTemplate } from './template.ts';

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

test('a template that is not valid Jinja is refused before any request', () => {
  expect(() => compileTemplate({ jinja: '{% for %}' })).toThrow('Its chat_template is not valid');
});
