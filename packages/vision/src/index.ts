export { checkScores, rankClasses } from './classify/rank.ts';
export type { Box, Details } from './detect/box.ts';
export { decodeDetections } from './detect/decode.ts';
export { fillExtraInput } from './detect/extra-inputs.ts';
export { type DetectorGuess, guessDetector } from './detect/guess.ts';
export { planDetector } from './detect/plan.ts';
/** @public The pipeline's inferred types name it. */
export type { Placement } from './image/placement.ts';
export { placeImage } from './image/placement.ts';
export { classifierRecipe, encoderRecipe } from './image/recipes.ts';
export { type Region, wholePhoto } from './image/region.ts';
export {
  type ImageSpec,
  photoInput,
  planImageInput,
  type Size,
} from './image/spec.ts';
