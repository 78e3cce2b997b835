import { z } from 'zod';
import { type Config, configFile, type Reading } from './config.ts';

export const tokenizerConfigFile = 'tokenizer_config.json';

const tokenizerConfig = z.object({
  model_max_length: z.number().optional(),
  truncation_side: z.string().optional(),
});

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

  const { model_max_length, truncation_side } =
    model.json(tokenizerConfigFile, tokenizerConfig) ?? {};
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

function positionsOf(config: Config): number | undefined {
  const { max_position_embeddings: positions = 0, model_type = '', pad_token_id = 1 } = config;
  if (positions <= 0) return undefined;
  return offsetPositions.test(model_type) ? positions - pad_token_id - 1 : positions;
}
