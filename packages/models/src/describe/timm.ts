import { z } from 'zod';
import type { ModelFolder } from '../model-folder.ts';
import { configFile } from './config.ts';
import type { Description } from './description.ts';
import { describeExactPixels, filters } from './image-processor.ts';
import { imagenet } from './image-processors.ts';

const side = z.int().positive();

const pretrainedConfig = z.object({
  input_size: z.tuple([side, side, side]).default([3, 224, 224]),
  crop_pct: z.number().positive().default(0.875),
  crop_mode: z.string().default('center'),
  interpolation: z.string().default('bicubic'),
  mean: z.array(z.number()).default(imagenet.image_mean),
  std: z.array(z.number()).default(imagenet.image_std),
  num_classes: z.int().optional(),
});

const timmConfig = z.object({
  architecture: z.string().optional(),
  num_classes: z.int().optional(),
  label_names: z.array(z.string()).optional(),
  label_descriptions: z.record(z.string(), z.string()).optional(),
  pretrained_cfg: pretrainedConfig.optional(),
});

type PretrainedConfig = z.output<typeof pretrainedConfig>;

export function describeTimm(model: ModelFolder, description: Description): boolean {
  const config = model.json(configFile, timmConfig);
  if (!config?.architecture || !config.pretrained_cfg) return false;
  const { pretrained_cfg: pretrained, label_names, label_descriptions } = config;
  const classes = config.num_classes ?? pretrained.num_classes;

  // A model without a classifier gives its pooled features in place of logits.
  description.exporter = { library: 'timm', task: 'image-classification' };
  if (classes === 0) {
    description.set(configFile, { task: 'embed_image', pooling: 'none', normalize: false });
  } else {
    const labels = label_names?.map((name) => label_descriptions?.[name] ?? name);
    description.set(configFile, { task: 'classify', activation: 'softmax', labels });
    if (!labels && classes === 1000)
      description.set("timm's default for 1,000 classes", { labels: 'imagenet' });
  }
  describeImage(pretrained, description);
  return true;
}

function describeImage(config: PretrainedConfig, description: Description): undefined {
  const { input_size, interpolation: filter, crop_mode, mean, std } = config;
  const [channels, height, width] = input_size;
  const refuse = (what: string) => description.refuse('image', `Conch cannot follow its ${what}.`);
  const resizing = resizingOf(config);
  if (channels !== 3) return refuse(`input_size, whose channels are ${channels}`);
  if (!filters.includes(filter)) return refuse(`interpolation, ${filter}`);
  if (!resizing) return refuse(`crop_mode, ${crop_mode}`);
  const image = {
    fit: 'crop',
    size: [width, height],
    ...resizing,
    filter,
    scale: '1/255',
    mean,
    std,
  };
  description.set(configFile, image, 'image');
  describeExactPixels(description);
}

function resizingOf({
  input_size,
  crop_pct,
  crop_mode,
  mean,
}: PretrainedConfig): object | undefined {
  const [height, width] = input_size.slice(1).map((side) => Math.floor(side / crop_pct));
  switch (crop_mode) {
    case 'center':
      return {
        resize:
          width === height ? { shortest_edge: width } : { width, height, keep_ratio: 'cover' },
        pad: 0,
      };
    case 'squash':
      return { resize: { width, height }, pad: 0 };
    case 'border':
      return {
        resize: { width, height, keep_ratio: 'contain' },
        pad: mean.map((level) => roundHalfEven(255 * level)),
      };
    default:
      return undefined;
  }
}

function roundHalfEven(value: number): number {
  return value % 1 === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}
