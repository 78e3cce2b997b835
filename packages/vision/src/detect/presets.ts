import { detectorRecipe } from '../image/recipes.ts';
import type { ImageRecipe } from '../image/spec.ts';
import type { Decoder } from './decoder.ts';
import { centerface } from './decoders/centerface.ts';
import { end2end } from './decoders/end2end.ts';
import { yolov5 } from './decoders/yolov5.ts';
import { yolov8 } from './decoders/yolov8.ts';
import { yolov10 } from './decoders/yolov10.ts';
import { yolox } from './decoders/yolox.ts';
import { finishedRows, indexedRows, transposed, type Variant } from './variants.ts';

export type PresetName = 'yolov5' | 'yolov8' | 'yolov10' | 'yolox' | 'end2end' | 'centerface';

interface Preset {
  decoder: Decoder;
  image: ImageRecipe;
  /** Whether the model leaves overlapping boxes for us to suppress. */
  nms: boolean;
  /** Other layouts that the family's exporter writes. The first that applies replaces `decoder`. */
  variants?: readonly Variant[];
  /** Whether Ultralytics' export metadata describes what the preset reads. */
  readsMetadata?: boolean;
  labels?: readonly string[];
}

const yolo = { image: detectorRecipe, readsMetadata: true };

export const presets: Record<PresetName, Preset> = {
  yolov5: { ...yolo, decoder: yolov5, nms: true, variants: [indexedRows] },
  yolov8: {
    ...yolo,
    decoder: yolov8,
    nms: true,
    variants: [finishedRows, indexedRows, transposed],
  },
  yolov10: { ...yolo, decoder: yolov10, nms: false },
  end2end: { decoder: end2end, image: detectorRecipe, nms: false },
  yolox: {
    decoder: yolox,
    image: {
      ...detectorRecipe,
      align: 'top-left',
      channels: 'bgr',
      scale: 1,
      rounding: 'truncate',
    },
    nms: true,
  },
  centerface: {
    decoder: centerface,
    image: { ...detectorRecipe, align: 'top-left', pad: 0, scale: 1, enlarge: false, stride: 32 },
    nms: true,
    labels: ['face'],
  },
};
