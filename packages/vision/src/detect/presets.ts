import type { DetectSettings } from '@conch/core/settings';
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

// No stride: tensors of one size are what lets the server batch them.
export const ultralytics: ImageRecipe = {
  size: { width: 640, height: 640 },
  fit: 'letterbox',
  align: 'center',
  pad: 114,
  channels: 'rgb',
  scale: 1 / 255,
  mean: [0, 0, 0],
  std: [1, 1, 1],
  enlarge: true,
  exact: false,
  rounding: 'half-even',
};

export const presets: Record<PresetName, Preset> = {
  yolov5: { decoder: yolov5, image: ultralytics, nms: true },
  yolov8: { decoder: yolov8, image: ultralytics, nms: true },
  yolov10: { decoder: yolov10, image: ultralytics, nms: false },
  end2end: { decoder: end2end, image: ultralytics, nms: false },
  yolox: {
    decoder: yolox,
    image: { ...ultralytics, align: 'top-left', channels: 'bgr', scale: 1, rounding: 'truncate' },
    nms: true,
  },
  centerface: {
    decoder: centerface,
    image: { ...ultralytics, align: 'top-left', pad: 0, scale: 1, enlarge: false, stride: 32 },
    nms: true,
    labels: ['face'],
  },
};
