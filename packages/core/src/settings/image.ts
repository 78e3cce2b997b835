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

const level = z.int().min(0).max(255);

const resizeRule = z.union(
  [
    z.strictObject({
      width: side,
      height: side,
      keep_ratio: z.enum(['cover', 'contain']).optional(),
    }),
    z
      .strictObject({ shortest_edge: side, longest_edge: side.optional() })
      .refine(
        ({ shortest_edge, longest_edge = shortest_edge }) => longest_edge >= shortest_edge,
        'expected a longest_edge of at least shortest_edge',
      ),
    z.strictObject({ max_width: side, max_height: side }),
  ],
  'expected { width, height }, { shortest_edge }, { shortest_edge, longest_edge } or { max_width, max_height }',
);

/** How a photo becomes a tensor. Whatever is left out comes from the model's preset. */
export const imageSettings = z
  .strictObject({
    size: z
      .union([side, z.tuple([side, side])], 'expected a side such as 640, or [width, height]')
      .transform((size) =>
        Array.isArray(size) ? { width: size[0], height: size[1] } : { width: size, height: size },
      )
      .describe('Input size, as one side or [width, height], for a model that does not fix it.'),
    fit: z
      .enum(['letterbox', 'stretch', 'crop', 'none'])
      .describe(
        'How the photo is fitted to that size. With none, the resized photo is the tensor.',
      ),
    resize: resizeRule.describe(
      'The size before a crop, or with fit: none, as transformers and timm compute it.',
    ),
    crop_offset: z
      .enum(['round', 'floor'])
      .describe("How a crop's offset is rounded: as in timm, or down as in transformers."),
    crop_ratio: factor
      .refine((ratio) => ratio >= 0.1 && ratio <= 1, 'expected a share from 0.1 to 1')
      .describe('How much of the resized photo a crop keeps, such as 224/256.'),
    align: z.enum(['center', 'top-left']).describe('Where a letterboxed photo sits.'),
    pad: z
      .union(
        [level, z.tuple([level, level, level])],
        'expected a level from 0 to 255, or three in a list',
      )
      .describe("The padding's grey level, or a level for each channel."),
    channels: z.enum(['rgb', 'bgr']).describe('The order of the colour channels.'),
    scale: factor.describe('Multiplies each 0..255 value, before mean and std.'),
    mean: perChannel(z.number()).describe(
      "Subtracted after scaling, in the model's channel order.",
    ),
    std: perChannel(z.number().positive()).describe('Divides the result, in the same order.'),
    enlarge: z.boolean().describe('Whether a small photo is scaled up.'),
    antialias: z.boolean().describe('Resize as Pillow does, rather than as OpenCV does.'),
    filter: z
      .enum(['nearest', 'box', 'bilinear', 'hamming', 'bicubic', 'lanczos'])
      .describe("Resize with this filter of Pillow's, whatever antialias says."),
    exact: z
      .boolean()
      .describe('Scale a JPEG while decoding it only if it is too large to hold whole.'),
    convert_rgb: z
      .boolean()
      .describe("Drop alpha and ignore a CMYK profile, as Pillow's convert('RGB') does."),
  })
  .partial();

export type ImageSettings = z.output<typeof imageSettings>;
