import { existsSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { z } from 'zod';
import { messageOf, SetupError } from '../errors.ts';
import { readTextFile } from './text-file.ts';
import { reporting } from './values.ts';

const builtInNames = ['chatml', 'llama3'] as const;

export type BuiltInTemplate = (typeof builtInNames)[number];

export interface TemplateSource {
  jinja: string;
  /** A second template, which some models keep for requests with tools. */
  toolJinja?: string | undefined;
  bosToken?: string | undefined;
  eosToken?: string | undefined;
  /** Those that the tokenizer declares. More are found in the template itself. */
  specialTokens?: string[];
}

const token = z.union([z.string(), z.object({ content: z.string() }).transform((t) => t.content)]);

const tokenizerConfig = z.object({
  chat_template: z
    .union([z.string(), z.array(z.object({ name: z.string(), template: z.string() }))])
    .nullish(),
  bos_token: token.nullish(),
  eos_token: token.nullish(),
  additional_special_tokens: z.array(token).nullish(),
  added_tokens_decoder: z
    .record(z.string(), z.object({ content: z.string(), special: z.boolean().optional() }))
    .nullish(),
});

export function chatTemplateIn(folder: string) {
  return z
    .string()
    .transform(
      reporting((given): BuiltInTemplate | TemplateSource => {
        const builtIn = builtInNames.find((name) => name === given);
        if (builtIn) return builtIn;
        const path = resolve(folder, given);
        if (extname(path) === '.json') return readTokenizerConfig(path);
        if (extname(path) !== '') return readJinja(path);
        throw new SetupError(
          `expected ${builtInNames.join(', ')}, a .jinja file or a tokenizer_config.json, but got "${given}"`,
        );
      }),
    )
    .describe(
      '`chatml`, `llama3`, a .jinja file or a tokenizer_config.json. Without one, the model serves only /v1/completions.',
    );
}

function readJinja(path: string): TemplateSource {
  const jinja = readTextFile(path);
  const beside = resolve(path, '../tokenizer_config.json');
  if (existsSync(beside)) return { jinja, ...tokensOf(parseTokenizerConfig(beside)) };
  if (!jinja.includes('eos_token')) return { jinja };
  throw new SetupError(`${path} uses eos_token, so it needs its tokenizer_config.json beside it`);
}

function readTokenizerConfig(path: string): TemplateSource {
  const config = parseTokenizerConfig(path);
  const { chat_template: given } = config;
  const named = (wanted: string): string | undefined =>
    Array.isArray(given) ? given.find(({ name }) => name === wanted)?.template : undefined;
  return {
    // Newer versions of Transformers save the template in a file of its own beside this one.
    jinja:
      (typeof given === 'string' ? given : named('default')) ??
      readTextFile(resolve(path, '../chat_template.jinja')),
    toolJinja: named('tool_use'),
    ...tokensOf(config),
  };
}

function tokensOf(config: z.output<typeof tokenizerConfig>): Omit<TemplateSource, 'jinja'> {
  const added = Object.values(config.added_tokens_decoder ?? {}).filter(({ special }) => special);
  return {
    bosToken: config.bos_token ?? undefined,
    eosToken: config.eos_token ?? undefined,
    specialTokens: [
      ...added.map(({ content }) => content),
      ...(config.additional_special_tokens ?? []),
    ],
  };
}

function parseTokenizerConfig(path: string): z.output<typeof tokenizerConfig> {
  const text = readTextFile(path);
  try {
    return tokenizerConfig.parse(JSON.parse(text));
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new SetupError(`${path} is not a tokenizer_config.json: ${cause}`);
  }
}
