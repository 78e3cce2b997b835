import type { DetectSettings } from '@conch/core/settings';
import { detectorRecipe } from '../image/recipes.ts';
import type { ImageRecipe } from '../image/spec.ts';
import type { Decoder } from './decoder.ts';
import { centerface } from './decoders/centerface.ts';
import { end2end } from './decoders/end2end.ts';
import { yolov5 } from './decoders/yolov5.ts';
import { yolov8 } from './decoders/yolov8.ts';
import { yolov10 } from './decoders/yolov10.ts';
import { yolox } from './decoders/yolox.ts';

export type PresetName = DetectSettings['preset'];

interface Preset {
  decoder: Decoder;
  image: ImageRecipe;
  /** Whether the model leaves overlapping boxes for us to suppress. */
  nms: boolean;
  labels?: readonly string[];
}

export const presets: Record<PresetName, Preset> = {
  yolov5: { decoder: yolov5, image: detectorRecipe, nms: true },
  yolov8: { decoder: yolov8, image: detectorRecipe, nms: true },
  yolov10: { decoder: yolov10, image: detectorRecipe, nms: false },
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
