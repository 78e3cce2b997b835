import type { ModelFolder } from '../model-folder.ts';
import { architectures } from './architectures.ts';
import { configFile, describeLabels, type Reading, transformersConfig } from './config.ts';
import type { Description } from './description.ts';
import { describeImageProcessor, hasImageProcessor } from './image-processor.ts';
import { describeTokenizer } from './tokenizer.ts';

export function describeTransformer(model: ModelFolder, description: Description): boolean {
  const config = model.json(configFile, transformersConfig);
  const name = config?.architectures[0] ?? config?.model_type;
  if (!config || !name) return false;

  const reading = { model, config, description };
  const row = architectures.find(
    ({ pattern, when }) => pattern.test(name) && (when?.(reading) ?? true),
  );
  if (row) {
    description.set(configFile, { task: row.task });
    if (row.exportAs) description.exporter = { library: 'transformers', task: row.exportAs };
    row.describe(reading);
  } else {
    description.refuse('task', `Conch has no task for the architecture ${name}.`);
    describeInputs(reading);
  }
  return true;
}

/** Of use to someone who names a task themselves. */
function describeInputs(reading: Reading): void {
  if (hasImageProcessor(reading.model)) describeImageProcessor(reading);
  else describeTokenizer(reading);
  if (reading.config.id2label) describeLabels(reading);
}
