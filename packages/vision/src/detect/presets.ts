import { classifierRecipe, detectorRecipe } from '../image/recipes.ts';
import type { ImageRecipe } from '../image/spec.ts';
import type { Decoder } from './decoder.ts';
import { centerface } from './decoders/centerface.ts';
import { detr, rfdetr, rtdetr } from './decoders/detr.ts';
import { end2end } from './decoders/end2end.ts';
import { yoloPose } from './decoders/yolo-pose.ts';
import { yoloSeg } from './decoders/yolo-seg.ts';
import { yolov5 } from './decoders/yolov5.ts';
import { yolov8 } from './decoders/yolov8.ts';
import { yolov10 } from './decoders/yolov10.ts';
import { yolox } from './decoders/yolox.ts';
import type { ExtraInput } from './extra-inputs.ts';
import type { Head } from './heads.ts';
import {
  finishedKeypoints,
  finishedMasks,
  finishedRows,
  indexedRows,
  queryLists,
  queryRows,
  transposed,
  type Variant,
} from './variants.ts';

export type PresetName =
  | 'yolov5'
  | 'yolov8'
  | 'yolov10'
  | 'yolo-seg'
  | 'yolo-pose'
  | 'yolox'
  | 'end2end'
  | 'centerface'
  | 'detr'
  | 'rtdetr'
  | 'rfdetr';

interface Preset {
  decoder: Decoder;
  image: ImageRecipe;
  /** Whether the model leaves overlapping boxes for us to suppress. */
  nms: boolean;
  /** Other layouts that the family's exporter writes. The first that applies replaces `decoder`. */
  variants?: readonly Variant[];
  /** The head that Ultralytics' export metadata must name. Without one, the metadata is not read. */
  head?: Head;
  /** What the model may take beside the photo. */
  extraInputs?: readonly ExtraInput[];
  /** How many columns its logits have if they go by COCO's ids, which have gaps. */
  cocoIdColumns?: number;
  labels?: readonly string[];
}

const yolo = { image: detectorRecipe, head: 'detect' } as const;

const stretched: ImageRecipe = { ...detectorRecipe, fit: 'stretch', pad: 0 };
const { mean, std } = classifierRecipe;
const standardized: ImageRecipe = { ...stretched, mean, std, antialias: true };

export const presets: Record<PresetName, Preset> = {
  yolov5: { ...yolo, decoder: yolov5, nms: true, variants: [indexedRows] },
  yolov8: {
    ...yolo,
    decoder: yolov8,
    nms: true,
    variants: [finishedRows, indexedRows, transposed],
  },
  yolov10: { ...yolo, decoder: yolov10, nms: false },
  'yolo-seg': { ...yolo, head: 'segment', decoder: yoloSeg, nms: true, variants: [finishedMasks] },
  'yolo-pose': {
    ...yolo,
    head: 'pose',
    decoder: yoloPose,
    nms: true,
    variants: [finishedKeypoints],
  },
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
  detr: {
    decoder: detr,
    image: {
      ...standardized,
      size: { width: 800, height: 800 },
      fit: 'none',
      resize: { shortest_edge: 800, longest_edge: 1333 },
    },
    nms: false,
    extraInputs: ['pixel_mask'],
    cocoIdColumns: 92,
  },
  rtdetr: {
    decoder: rtdetr,
    image: { ...stretched, antialias: true },
    nms: false,
    variants: [queryLists, queryRows],
    head: 'rtdetr',
    extraInputs: ['orig_target_sizes', 'pixel_mask'],
  },
  rfdetr: {
    decoder: rfdetr,
    image: { ...standardized, size: { width: 560, height: 560 } },
    nms: false,
    cocoIdColumns: 91,
  },
};
