export { type Placement, placeImage } from './image/placement.ts';
export { type ImageRecipe, type ImageSpec, planImageInput, type Size } from './image/spec.ts';
