import { configFile, describeLabels, describeOutput, labelCount, type Reading } from './config.ts';
import { describeImageProcessor } from './image-processor.ts';

/** The model types whose pooler_output can be had from last_hidden_state. */
const poolings: Record<string, string> = {
  dinov2: 'cls',
  dinov2_with_registers: 'cls',
  swin: 'mean',
  swinv2: 'mean',
};

export function describeImageClassifier(reading: Reading): void {
  const { config, description } = reading;
  // As the image-classification pipeline decides.
  const isTagger = config.problem_type === 'multi_label_classification' || labelCount(config) === 1;
  description.set(configFile, { activation: isTagger ? 'sigmoid' : 'softmax' });
  describeLabels(reading);
  describeOutput(reading, 'logits');
  describeImageProcessor(reading);
}

/** Its vector is transformers' pooler_output, at whatever length that has. */
export function describeImageEncoder(reading: Reading): void {
  const { model, config, description } = reading;
  const origin = "transformers' pooler_output";
  const pooling = poolings[config.model_type ?? ''];
  description.set(origin, { normalize: false });
  if (describeOutput(reading, 'pooler_output')) {
    description.set(origin, { pooling: 'none' });
  } else if (pooling) {
    description.set(origin, { pooling, output: 'last_hidden_state' });
  } else if (model.graph) {
    description.refuse(
      'pooling',
      'Its vector is pooler_output, which its ONNX file does not give.',
    );
  } else {
    description.set(origin, { pooling: 'none', output: 'pooler_output' });
  }
  describeImageProcessor(reading);
}
