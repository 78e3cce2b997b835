import { z } from 'zod';
import { configFile, describeLabels, describeOutput, labelCount, type Reading } from './config.ts';
import { libraryFile, modulesFile } from './sentence-transformers.ts';
import { describeTokenizer } from './tokenizer.ts';

const libraryConfig = z.object({ default_prompt_name: z.string().optional() });

/** A reranker is a classifier with one label, and may be served as either. */
export function describeSequenceClassifier(reading: Reading): void {
  const { model, config, description } = reading;
  description.set(configFile, { activation: activationOf(reading), pad_id: config.pad_token_id });
  describeLabels(reading);
  describeOutput(reading, 'logits');
  describeTokenizer(reading);

  // A decoder reads its last token, which it finds by the padding's id.
  if (config.pad_token_id === undefined && !/bert|electra/.test(config.model_type ?? ''))
    description.refuse('pad_id', `Its ${configFile} names no pad_token_id.`);
  if (config.summary_type === 'last')
    description.refuse('task', 'It needs its padding on the left, and Conch pads on the right.');
  if ((model.json(modulesFile, z.array(z.unknown())) ?? []).length > 1)
    description.refuse(
      'task',
      `Its ${modulesFile} has steps after the model, which Conch cannot add.`,
    );
  if (model.json(libraryFile, libraryConfig)?.default_prompt_name)
    description.refuse(
      'task',
      `Its ${libraryFile} puts a prompt before each pair, which Conch does not.`,
    );
}

/** As the text-classification pipeline decides. */
function activationOf({ config }: Reading): string {
  if (config.problem_type === 'regression') return 'none';
  const isTagger = config.problem_type === 'multi_label_classification' || labelCount(config) === 1;
  return isTagger ? 'sigmoid' : 'softmax';
}
