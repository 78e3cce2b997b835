// preprocessor_config.json as `image` settings.
import { quote } from '@conch/core';
import { z } from 'zod';
import type { ModelFolder } from '../model-folder.ts';
import type { Reading } from './config.ts';
import type { Description } from './description.ts';
import { imageProcessors, type ProcessorDefaults } from './image-processors.ts';

/** In the order of Pillow's codes. */
export const filters = ['nearest', 'lanczos', 'bilinear', 'bicubic', 'box', 'hamming'];

const side = z.int().positive();
const size = z.union([side, z.tuple([side, side]), z.record(z.string(), side.optional())]);
const perChannel = z.union([z.number(), z.array(z.number())]);

const processorConfig = z
  .object({
    image_processor_type: z.string(),
    feature_extractor_type: z.string(),
    do_resize: z.boolean(),
    size,
    max_size: side,
    resample: z.int().min(0).max(5),
    do_center_crop: z.boolean(),
    crop_size: size,
    crop_pct: z.number().positive(),
    do_rescale: z.boolean(),
    rescale_factor: z.number(),
    do_normalize: z.boolean(),
    image_mean: perChannel,
    image_std: perChannel,
    do_flip_channel_order: z.boolean(),
    pad_size: z.unknown(),
    use_square_size: z.boolean(),
  })
  .partial();

type ProcessorConfig = z.output<typeof processorConfig>;
type Sides = Record<string, number | undefined>;

export function hasImageProcessor(model: ModelFolder): boolean {
  const found = findConfig(model)?.given;
  return found !== undefined && Object.keys(found).some((key) => /^image_|size$/.test(key));
}

export function describeImageProcessor({ model, config, description }: Reading): undefined {
  const refuse = (reason: string) => description.refuse('image', reason);
  const found = findConfig(model);
  if (!found) return refuse('It has no preprocessor_config.json, to say how photos are fed.');
  const { file, given } = found;

  const named = given.image_processor_type ?? given.feature_extractor_type;
  const [name, defaults] =
    Object.entries(imageProcessors).find(([name, { modelTypes }]) =>
      named
        ? name === named.replace(/(ImageProcessor(Fast|Pil)?|FeatureExtractor)$/, '')
        : modelTypes.includes(config.model_type ?? ''),
    ) ?? [];
  if (!defaults)
    return refuse(`Conch does not know the image processor ${named ?? `of ${config.model_type}`}.`);
  if ((config.num_channels ?? 3) !== 3)
    return refuse(`Its num_channels is ${config.num_channels}.`);
  if (given.do_resize === false) return refuse(`Its ${file} turns do_resize off.`);
  const unfollowed = (['pad_size', 'use_square_size'] as const).find((key) => given[key]);
  if (unfollowed) return refuse(`Conch cannot follow ${unfollowed} in its ${file}.`);

  const geometry = geometryOf(given, defaults);
  if (!geometry) return refuse(`Conch cannot follow the size ${quote(given.size)} in its ${file}.`);
  const set = (values: Record<string, unknown>, ...keys: (keyof ProcessorConfig)[]): void => {
    const isGiven = keys.some((key) => given[key] !== undefined);
    description.set(isGiven ? file : `${name}ImageProcessor's default`, values, 'image');
  };
  set(geometry, 'size');
  set({ filter: filters[given.resample ?? defaults.resample] }, 'resample');
  const scale = given.do_rescale === false ? 1 : (given.rescale_factor ?? 1 / 255);
  set({ scale: scale === 1 / 255 ? '1/255' : scale }, 'do_rescale', 'rescale_factor');
  const normalizes = defaults.image_mean && (given.do_normalize ?? defaults.do_normalize ?? true);
  set({ mean: normalizes ? (given.image_mean ?? defaults.image_mean) : 0 }, 'image_mean');
  set({ std: normalizes ? (given.image_std ?? defaults.image_std) : 1 }, 'image_std');
  if (defaults.do_flip_channel_order && given.do_flip_channel_order !== false)
    set({ channels: 'bgr' }, 'do_flip_channel_order');
  describeExactPixels(description);
}

/** Decodes as the Python libraries do: at full size, and with alpha dropped. */
export function describeExactPixels(description: Description): void {
  description.set("a described model's default", { exact: true, convert_rgb: true }, 'image');
}

function findConfig(model: ModelFolder): { file: string; given: ProcessorConfig } | undefined {
  const nested = z.object({ image_processor: processorConfig.optional() });
  const newer = model.json('processor_config.json', nested)?.image_processor;
  if (newer) return { file: 'processor_config.json', given: newer };
  const given = model.json('preprocessor_config.json', processorConfig);
  return given && { file: 'preprocessor_config.json', given };
}

function geometryOf(
  given: ProcessorConfig,
  defaults: ProcessorDefaults,
): Record<string, unknown> | undefined {
  const longest = given.max_size ?? defaults.size.longest_edge;
  const resize = sidesOf(given.size ?? defaults.size, defaults.square, longest);
  const { width, height, shortest_edge } = resize;
  const cropped = (resize: Sides, crop: Sides) => ({
    fit: 'crop',
    resize,
    size: [crop.width, crop.height],
    crop_offset: 'floor',
    pad: 0,
  });

  if (defaults.crop_pct) {
    if (!shortest_edge) return undefined;
    if (shortest_edge >= 384) return { fit: 'stretch', size: [shortest_edge, shortest_edge] };
    const larger = Math.trunc(shortest_edge / (given.crop_pct ?? defaults.crop_pct));
    return cropped({ shortest_edge: larger }, sidesOf(shortest_edge, true));
  }
  if (defaults.crop_size && given.do_center_crop !== false) {
    const crop = sidesOf(given.crop_size ?? defaults.crop_size, true);
    if (!crop.width || !crop.height) return undefined;
    if (shortest_edge && !defaults.square) return cropped({ shortest_edge }, crop);
    return width && height ? cropped({ width, height }, crop) : undefined;
  }
  if (width && height) return { fit: 'stretch', size: [width, height] };
  // Only a class whose own default has such a bound obeys one.
  const isBounded =
    (shortest_edge && resize.longest_edge) || (resize.max_width && resize.max_height);
  return isBounded && defaults.size.longest_edge ? { fit: 'none', resize } : undefined;
}

function sidesOf(given: z.output<typeof size>, square: boolean, longest_edge?: number): Sides {
  if (Array.isArray(given)) return { height: given[0], width: given[1] };
  if (typeof given === 'object') return given;
  return square ? { height: given, width: given } : { shortest_edge: given, longest_edge };
}
