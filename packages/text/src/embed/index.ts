// Light to import: OpenAI's vocabulary loads only when it is first used.
export { decodeCl100k } from './cl100k.ts';
export { planEncoder } from './plan.ts';
export { poolVectors } from './pooling.ts';
export { checkDimensions, normOf } from './vector.ts';
