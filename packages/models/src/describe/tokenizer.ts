import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { type Config, configFile, type Reading } from './config.ts';

export const tokenizerConfigFile = 'tokenizer_config.json';

const tokenizerConfig = z.looseObject({
  model_max_length: z.number().optional(),
  truncation_side: z.string().optional(),
});

/** Keys with which transformers overrides a step of tokenizer.json, and where that file has them. */
const overrides = {
  do_lower_case: /"normalizer":\s*\{[^{}]*"lowercase":\s*(true|false)/,
  // Unless it is set, accents go with the case.
  strip_accents:
    /"normalizer":\s*\{[^{}]*"strip_accents":\s*(?:null,\s*"lowercase":\s*)?(true|false)/,
  tokenize_chinese_chars: /"normalizer":\s*\{[^{}]*"handle_chinese_chars":\s*(true|false)/,
  add_prefix_space:
    /"pre_tokenizer":\s*\{\s*"type":\s*"ByteLevel"[^{}]*"add_prefix_space":\s*(true|false)/,
};

/** Their positions are counted from just past the padding's id. */
const offsetPositions = /roberta|camembert|mpnet|longformer|data2vec-text|xmod|luke/;
/** transformers writes 1e30 for a tokenizer that has no limit. */
const longestLimit = 2 ** 24;

interface Limit {
  length: number | undefined;
  origin: string;
}

/** The tokenizer and the length of a text model of any task. `own` is a library's own limit. */
export function describeTokenizer({ model, config, description }: Reading, own?: Limit): void {
  const tokenizer = model.find('tokenizer.json');
  description.set('its files', { tokenizer });
  if (!tokenizer)
    description.refuse(
      'tokenizer',
      'It has no tokenizer.json. An export by conch pull writes one.',
    );

  const given = model.json(tokenizerConfigFile, tokenizerConfig) ?? {};
  const { model_max_length, truncation_side } = given;
  const contradicted = tokenizer && findContradiction(tokenizer, given);
  if (contradicted)
    description.refuse(
      'tokenizer',
      `Its tokenizer.json contradicts ${contradicted} in its ${tokenizerConfigFile}, which transformers obeys. Its save_pretrained writes one that agrees.`,
    );
  description.positions = positionsOf(config);
  const inputLength = model.graph?.inputs[0]?.shape[1];
  const limits: Limit[] = [
    own?.length ? own : { length: model_max_length, origin: tokenizerConfigFile },
    { length: description.positions, origin: configFile },
    { length: typeof inputLength === 'number' ? inputLength : undefined, origin: 'the ONNX file' },
  ];
  const [limit] = limits
    .filter(({ length = 0 }) => length > 0 && length <= longestLimit)
    .sort((a, b) => Number(a.length) - Number(b.length));
  if (limit) description.set(limit.origin, { max_length: limit.length });

  description.set("a described model's default", { long_text: 'truncate' });
  if (truncation_side === 'left')
    description.refuse('long_text', 'Its truncation_side is left, and Conch cuts on the right.');
}

/** The file may be many megabytes, so it is not parsed. */
function findContradiction(tokenizer: string, given: Record<string, unknown>): string | undefined {
  const written = Object.entries(overrides).filter(([key]) => typeof given[key] === 'boolean');
  const text = written.length > 0 ? readFileSync(tokenizer, 'latin1') : '';
  return written.find(([key, pattern]) => pattern.exec(text)?.[1] === `${!given[key]}`)?.[0];
}

function positionsOf(config: Config): number | undefined {
  const { max_position_embeddings: positions = 0, model_type = '', pad_token_id = 1 } = config;
  if (positions <= 0) return undefined;
  return offsetPositions.test(model_type) ? positions - pad_token_id - 1 : positions;
}
