import type { ImageRecipe } from './spec.ts';

/** Ultralytics' letterbox. It has no stride: tensors of one size are what lets the server batch them. */
export const detectorRecipe: ImageRecipe = {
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

/** What CLIP's mobile variants take: the short side resized, the centre cut out, 0..1. */
export const encoderRecipe: ImageRecipe = {
  size: { width: 224, height: 224 },
  fit: 'crop',
  align: 'center',
  pad: 0,
  channels: 'rgb',
  scale: 1 / 255,
  mean: [0, 0, 0],
  std: [1, 1, 1],
  enlarge: true,
  antialias: true,
  exact: false,
  rounding: 'truncate',
};

/** The customary evaluation of ImageNet models: resize to 256, crop to 224, standardize. */
export const classifierRecipe: ImageRecipe = {
  ...encoderRecipe,
  crop_ratio: 224 / 256,
  mean: [0.485, 0.456, 0.406],
  std: [0.229, 0.224, 0.225],
};
