export { checkScores, rankClasses } from './classify/rank.ts';
export type { Box } from './detect/box.ts';
export { type DetectOptions, decodeDetections } from './detect/decode.ts';
export { guessDetector } from './detect/guess.ts';
export { type Decoding, type Detector, planDetector } from './detect/plan.ts';
export { ultralytics as detectorRecipe } from './detect/presets.ts';
export { type Placement, placeImage } from './image/placement.ts';
export { classifierRecipe, encoderRecipe } from './image/recipes.ts';
export { type Region, wholePhoto } from './image/region.ts';
export {
  type ImageRecipe,
  type ImageSpec,
  imageShape,
  photoInput,
  planImageInput,
  type Size,
} from './image/spec.ts';
