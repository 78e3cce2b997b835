export { Pipeline } from './pipeline.ts';
export { type Phase, Scope } from './scope.ts';
export type { Result, ServedModel } from './served-model.ts';
export { priority } from './workers.ts';
