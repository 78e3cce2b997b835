import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { chatTemplateIn } from './chat-template.ts';

function load(config, others = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'conch-template-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, json] of Object.entries({ 'tokenizer_config.json': config, ...others }))
    writeFileSync(join(folder, name), JSON.stringify(json));
  return chatTemplateIn(folder).parse('tokenizer_config.json');
}

const config = { chat_template: '{{ bos_token }}', bos_token: '<s>' };
const adding = { single: [{ SpecialToken: { id: '<s>' } }, { Sequence: { id: 'A' } }] };
const byteLevel = { type: 'ByteLevel' };

test.each([
  [{ add_bos_token: false }, adding, true],
  [{}, { type: 'Sequence', processors: [byteLevel, adding] }, true],
  [{ add_bos_token: true }, byteLevel, false],
  [{}, null, false],
  [{ add_bos_token: true }, undefined, true],
  [{ add_bos_token: false, tokenizer_class: 'LlamaTokenizer' }, undefined, false],
  [{ tokenizer_class: 'GemmaTokenizer' }, undefined, true],
  [{ bos_token: '<|begin_of_text|>' }, undefined, true],
  [{}, undefined, undefined],
])('with %j and the post-processor %j, a BOS is added: %s', (more, post_processor, adds) => {
  const others = post_processor === undefined ? {} : { 'tokenizer.json': { post_processor } };
  expect(load({ ...config, ...more }, others).addsBos).toBe(adds);
});

test("a processor's chat_template.json is read where there is no other template", () => {
  expect(load({}, { 'chat_template.json': { chat_template: 'a' } }).jinja).toBe('a');
});

test('a map needs a template', () => {
  expect(chatTemplateIn('.').parse(config)).toMatchObject({ bosToken: '<s>' });
  expect(() => chatTemplateIn('.').parse({})).toThrow('needs the key chat_template');
});

test('an empty template is refused, and an extension may be in capitals', () => {
  const folder = mkdtempSync(join(tmpdir(), 'conch-template-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'empty.jinja'), '\n');
  writeFileSync(join(folder, 'CONFIG.JSON'), JSON.stringify(config));
  expect(() => chatTemplateIn(folder).parse('empty.jinja')).toThrow('is empty');
  expect(chatTemplateIn(folder).parse('CONFIG.JSON').jinja).toBe(config.chat_template);
});
