import { configFile, describeLabels, type Reading } from './config.ts';
import { describeImageProcessor } from './image-processor.ts';

export function describeDetector(preset: 'detr' | 'rtdetr'): (reading: Reading) => void {
  return (reading) => {
    reading.description.set(configFile, { preset });
    describeLabels(reading);
    describeImageProcessor(reading);
  };
}
