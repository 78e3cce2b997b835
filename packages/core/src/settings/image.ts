import { z } from 'zod';
import { count, parsed } from './values.ts';

const side = count.max(8192, 'expected at most 8192');

function perChannel(value: z.ZodNumber) {
  return z
    .union([value, z.tuple([value, value, value])], 'expected a number, or three in a list')
    .transform((given): [number, number, number] =>
      Array.isArray(given) ? given : [given, given, given],
    );
}

const factor = parsed('a positive number, or a fraction such as 1/255', (text) => {
  const [numerator, denominator = 1, ...rest] = text.split('/').map(Number);
  const value = Number(numerator) / denominator;
  return rest.length === 0 && value > 0 && Number.isFinite(value) ? value : undefined;
});

/** How a photo becomes a tensor. Whatever is left out comes from the model's preset. */
export const imageSettings = z
  .strictObject({
    size: z
      .union([side, z.tuple([side, side])], 'expected a side such as 640, or [width, height]')
      .transform((size) =>
        Array.isArray(size) ? { width: size[0], height: size[1] } : { width: size, height: size },
      )
      .describe('Input size, as one side or [width, height], for a model that does not fix it.'),
    fit: z.enum(['letterbox', 'stretch', 'crop']).describe('How the photo is fitted to that size.'),
    crop_ratio: factor
      .refine((ratio) => ratio >= 0.1 && ratio <= 1, 'expected a share from 0.1 to 1')
      .describe('How much of the resized photo a crop keeps, such as 224/256.'),
    align: z.enum(['center', 'top-left']).describe('Where a letterboxed photo sits.'),
    pad: z.int().min(0).max(255).describe('The grey level of the padding.'),
    channels: z.enum(['rgb', 'bgr']).describe('The order of the colour channels.'),
    scale: factor.describe('Multiplies each 0..255 value, before mean and std.'),
    mean: perChannel(z.number()).describe(
      "Subtracted after scaling, in the model's channel order.",
    ),
    std: perChannel(z.number().positive()).describe('Divides the result, in the same order.'),
    enlarge: z.boolean().describe('Whether a small photo is scaled up.'),
    antialias: z.boolean().describe('Resize as Pillow does, rather than as OpenCV does.'),
    exact: z.boolean().describe('Never scale a JPEG while decoding it.'),
  })
  .partial();

export type ImageSettings = z.output<typeof imageSettings>;
