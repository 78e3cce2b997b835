// Light to import: the tokenizer library and OpenAI's vocabulary load only when they are first used.
export { type Batch, groupByLength } from './batches.ts';
export { decodeCl100k } from './cl100k.ts';
export { stringInputs, tokenInputs } from './inputs.ts';
export { planEncoder } from './plan.ts';
export { poolVectors } from './pooling.ts';
export { characterLimit, tokenizeTexts } from './tokenizer.ts';
export { checkDimensions, normOf } from './vector.ts';
