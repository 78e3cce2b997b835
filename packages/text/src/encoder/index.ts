// Light to import: the tokenizer library loads only when it is first used.
export { type Batch, groupByLength } from './batches.ts';
export {
  stringInputs,
  type TokenRow,
  tokenInputs,
  tokenShapes,
  writeTokenInputs,
} from './inputs.ts';
export { type InputPlan, planInputs } from './plan.ts';
export { readPart, type Tokenizing, tokenizeTexts } from './tokenizer.ts';
