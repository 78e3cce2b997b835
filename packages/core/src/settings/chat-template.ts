import { existsSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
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
  /** Whether the tokenizer puts `bosToken` before any text, if its files say. */
  addsBos?: boolean | undefined;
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
  add_bos_token: z.boolean().nullish(),
  tokenizer_class: z.string().nullish(),
  additional_special_tokens: z.array(token).nullish(),
  added_tokens_decoder: z
    .record(z.string(), z.object({ content: z.string(), special: z.boolean().optional() }))
    .nullish(),
});

type TokenizerConfig = z.output<typeof tokenizerConfig>;

const processor = z.looseObject({
  single: z.array(z.object({ SpecialToken: z.object({ id: z.string() }).optional() })).optional(),
});
const tokenizerJson = z.object({
  post_processor: processor.extend({ processors: z.array(processor).optional() }).nullish(),
});

export function chatTemplateIn(folder: string) {
  return z
    .union([z.string(), z.record(z.string(), z.unknown())])
    .transform(
      reporting((given): BuiltInTemplate | TemplateSource => {
        if (typeof given !== 'string')
          return fromConfig(
            parseAs(tokenizerConfig, () => given, 'it is not a tokenizer_config.json'),
          );
        const builtIn = builtInNames.find((name) => name === given);
        if (builtIn) return builtIn;
        const path = resolve(folder, given);
        if (extname(path).toLowerCase() === '.json')
          return fromConfig(readConfig(path), dirname(path));
        if (extname(path) !== '') return readJinja(path);
        throw new SetupError(
          `expected ${builtInNames.join(', ')}, a .jinja file or a tokenizer_config.json, but got "${given}"`,
        );
      }),
    )
    .describe(
      '`chatml`, `llama3`, a .jinja file, a tokenizer_config.json or a map of its keys. Without one, the model serves only /v1/completions.',
    );
}

function readJinja(path: string): TemplateSource {
  const jinja = readTextFile(path);
  if (jinja.trim() === '') throw new SetupError(`${path} is empty`);
  const beside = resolve(path, '../tokenizer_config.json');
  if (existsSync(beside))
    return fromConfig({ ...readConfig(beside), chat_template: jinja }, dirname(path));
  if (!jinja.includes('eos_token')) return { jinja };
  throw new SetupError(`${path} uses eos_token, so it needs its tokenizer_config.json beside it`);
}

function fromConfig(config: TokenizerConfig, folder?: string): TemplateSource {
  const { chat_template: given, bos_token: bos } = config;
  const named = (wanted: string): string | undefined =>
    Array.isArray(given) ? given.find(({ name }) => name === wanted)?.template : undefined;
  const jinja = (typeof given === 'string' ? given : named('default')) ?? templateBeside(folder);
  const added = Object.values(config.added_tokens_decoder ?? {}).filter(({ special }) => special);
  const writesBos = bos && (jinja.includes('bos_token') || jinja.includes(bos));
  return {
    jinja,
    toolJinja: named('tool_use'),
    bosToken: bos ?? undefined,
    eosToken: config.eos_token ?? undefined,
    addsBos: writesBos ? addsBos(config, folder) : undefined,
    specialTokens: [
      ...added.map(({ content }) => content),
      ...(config.additional_special_tokens ?? []),
    ],
  };
}

/** Transformers now saves a template in a file of its own, and once saved a processor's as JSON. */
function templateBeside(folder: string | undefined): string {
  if (folder === undefined) throw new SetupError('it needs the key chat_template');
  const [jinja, json] = [join(folder, 'chat_template.jinja'), join(folder, 'chat_template.json')];
  const older = !existsSync(jinja) && existsSync(json) && readConfig(json).chat_template;
  return typeof older === 'string' ? older : readTextFile(jinja);
}

function addsBos(config: TokenizerConfig, folder: string | undefined): boolean | undefined {
  const path = folder && join(folder, 'tokenizer.json');
  if (path && existsSync(path)) {
    const read = () => JSON.parse(readTextFile(path));
    const { post_processor: step } = parseAs(
      tokenizerJson,
      read,
      `${path} is not a tokenizer.json`,
    );
    const steps = step?.processors ?? [step];
    return steps.some((each) => each?.single?.[0]?.SpecialToken?.id === config.bos_token);
  }
  // These add it unless told not to, and Llama 3's configuration never says.
  const byDefault =
    /^(Llama|Gemma)Tokenizer/.test(config.tokenizer_class ?? '') ||
    config.bos_token === '<|begin_of_text|>';
  return config.add_bos_token ?? (byDefault || undefined);
}

function readConfig(path: string): TokenizerConfig {
  const text = readTextFile(path);
  return parseAs(tokenizerConfig, () => JSON.parse(text), `${path} is not a tokenizer_config.json`);
}

function parseAs<T>(schema: z.ZodType<T>, read: () => unknown, complaint: string): T {
  try {
    return schema.parse(read());
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new SetupError(`${complaint}: ${cause}`);
  }
}
