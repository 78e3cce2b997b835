export type { Box } from './detect/box.ts';
export { type DetectOptions, decodeDetections } from './detect/decode.ts';
export { type Decoding, type Detector, planDetector } from './detect/plan.ts';
export { type Placement, placeImage } from './image/placement.ts';
export { type ImageRecipe, type ImageSpec, planImageInput, type Size } from './image/spec.ts';
