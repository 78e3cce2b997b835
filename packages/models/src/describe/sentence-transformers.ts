import { readFileSync } from 'node:fs';
import { isInside } from '@conch/hub';
import { z } from 'zod';
import type { ModelFolder } from '../model-folder.ts';
import { configFile, describeOutput, type Reading, transformersConfig } from './config.ts';
import type { Description } from './description.ts';
import { describeTokenizer } from './tokenizer.ts';

export const modulesFile = 'modules.json';
/** Early releases named it after the architecture. */
const encoderFiles = 'bert roberta distilbert camembert albert xlm-roberta xlnet'
  .split(' ')
  .map((name) => `sentence_${name}_config.json`);
/** Arguments for the tokenizer or the model, under their old and new names. */
const encoderArguments = /^(tokenizer_args|config_args|(processor|processing|config)_kwargs)$/;
export const libraryFile = 'config_sentence_transformers.json';

const moduleList = z.array(z.object({ path: z.string(), type: z.string() }));
const encoderConfig = z.looseObject({
  max_seq_length: z.int().optional(),
  do_lower_case: z.boolean().optional(),
});
const libraryConfig = z.object({
  model_type: z.string().default('SentenceTransformer'),
  prompts: z.record(z.string(), z.string().optional()).default({}),
  default_prompt_name: z.string().optional(),
  truncate_dim: z.int().optional(),
});
const poolingConfig = z.looseObject({
  pooling_mode: z.union([z.string(), z.array(z.string())]).optional(),
  include_prompt: z.boolean().default(true),
});

/** The modes that Conch computes itself, by their names in both forms of the file. */
const poolings: Record<string, string> = {
  cls: 'cls',
  cls_token: 'cls',
  mean: 'mean',
  mean_tokens: 'mean',
  lasttoken: 'last',
};
/** The library's modules that Optimum can put in a graph. */
const exportable = /^(Transformer|Pooling|Dense|LayerNorm|Dropout|Normalize)$/;
const tokenOutputs = ['last_hidden_state', 'token_embeddings'];
const pooledOutput = 'sentence_embedding';

export function describeSentenceTransformer(model: ModelFolder, description: Description): boolean {
  const modules = model.json(modulesFile, moduleList);
  const library = model.json(libraryFile, libraryConfig) ?? libraryConfig.parse({});
  // A cross-encoder's config.json says all that matters.
  if (!modules || library.model_type === 'CrossEncoder') return false;

  // Any other type is the repository's own code.
  const steps = modules.map(
    ({ type }) => /^sentence_transformers\..*\b(\w+)$/.exec(type)?.[1] ?? type,
  );
  const odd = modules.find(
    ({ type, path }, index) =>
      type === steps[index] ||
      !exportable.test(steps[index] as string) ||
      (index === 0 ? path !== '' : !isInside(path)),
  );
  if (odd || steps[1] !== 'Pooling') {
    const what = odd
      ? `the module ${odd.type}${odd.path && ` in ${odd.path}`}`
      : 'no Pooling module';
    description.refuse('task', `Its ${modulesFile} has ${what}, which Conch cannot follow.`);
    return true;
  }

  const config = model.json(configFile, transformersConfig) ?? transformersConfig.parse({});
  const reading = { model, config, description };
  const encoderFile = encoderFiles.find((name) => model.find(name)) ?? 'sentence_bert_config.json';
  const encoder = model.json(encoderFile, encoderConfig);
  description.set(modulesFile, { task: 'embed', normalize: steps.at(-1) === 'Normalize' });
  describeTokenizer(reading, { length: encoder?.max_seq_length, origin: encoderFile });
  if (encoder?.do_lower_case) description.set(encoderFile, { lowercase: true });
  describePrompts(library, reading);
  describePooling(reading, `${modules[1]?.path}/config.json`, steps.slice(2));
  for (const [key, value] of Object.entries(encoder ?? {})) {
    if (encoderArguments.test(key) && Object.keys(value ?? {}).length > 0)
      description.refuse('task', `Conch cannot follow ${key} in its ${encoderFile}.`);
  }
  if (library.truncate_dim)
    description.refuse(
      'task',
      `Its truncate_dim keeps ${library.truncate_dim} numbers of each vector, which Conch does only when a request has "dimensions".`,
    );
  return true;
}

/** An encoder with none of this library's files, as the library loads it. */
export function describePlainEncoder(reading: Reading): void {
  const { model, description } = reading;
  const origin = "sentence-transformers' default";
  const lack = `It has no ${modulesFile}, which exporters drop`;
  description.set(origin, { normalize: false });
  describeTokenizer(reading);
  if (describeOutput(reading, pooledOutput)) {
    description.set('the ONNX file', { pooling: 'none' });
    description.doubts.set('max_length', `${lack}, so its own max_length may be shorter.`);
  } else if (describeOutput(reading, ...tokenOutputs) || !model.graph) {
    description.set(origin, { pooling: 'mean' });
    description.doubts.set('pooling', `${lack}, so its tokens are averaged. Check its card.`);
  } else {
    description.refuse('output', `Its ONNX file does not give ${tokenOutputs[0]}.`);
  }
}

function describePrompts(
  { prompts, default_prompt_name: usual }: z.output<typeof libraryConfig>,
  { model, description }: Reading,
): void {
  const own = {
    query: prompts.query || undefined,
    document: prompts.document || prompts.passage || prompts.corpus || undefined,
    default: (usual && prompts[usual]) || undefined,
  };
  description.set(libraryFile, own, 'prompts');

  const card = own.query ? undefined : model.find('README.md');
  if (card && /['"`]query: ?['"`]/.test(readFileSync(card, 'utf8'))) {
    const doubt = 'Its card speaks of the prefix "query: ", but its files declare no prompts.';
    description.doubts.set('prompts', `${doubt} For input_type to work, write "prompts".`);
  }
}

/** `later` are the steps that follow the pooling. */
function describePooling(reading: Reading, file: string, later: string[]): undefined {
  const { model, description } = reading;
  const config = model.json(file, poolingConfig);
  if (!config) return description.refuse('pooling', `It lacks ${file}.`);
  const hasPrompts = [...description.settings.keys()].some((key) => key.startsWith('prompts.'));
  const flagged = Object.keys(config).filter(
    (key) => key.startsWith('pooling_mode_') && config[key],
  );
  const modes = [
    config.pooling_mode ?? flagged.map((key) => key.slice('pooling_mode_'.length)),
  ].flat();
  const pooling = modes.length > 1 ? undefined : poolings[modes[0] ?? 'mean'];
  if (!config.include_prompt && hasPrompts && pooling !== 'last')
    description.refuse('prompts', `Its ${file} turns include_prompt off, which Conch cannot do.`);

  const layer = later.find((step) => step !== 'Normalize' && step !== 'Dropout');
  const needsGraph = layer !== undefined || pooling === undefined;
  const library = needsGraph ? 'sentence_transformers' : 'transformers';
  description.exporter = { library, task: 'feature-extraction' };

  const gives = (name: string) => model.graph?.outputs.some((output) => output.name === name);
  if (needsGraph && gives(pooledOutput) === false) {
    const step = layer ? `${layer} layer` : `pooling, ${modes.join(' and ')},`;
    description.refuse('output', `Its ${step} is not in its ONNX file, and Conch cannot add it.`);
  } else if (needsGraph || (gives(pooledOutput) && !tokenOutputs.some(gives))) {
    description.set(modulesFile, { pooling: 'none', output: pooledOutput });
  } else {
    description.set(file, { pooling });
    describeOutput(reading, ...tokenOutputs);
  }
}
