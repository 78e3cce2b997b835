export { Batches } from './batches.ts';
export type { Item } from './items/item.ts';
export type { ReadRequest } from './items/read.ts';
export { packItem, unpackItems } from './items/stored.ts';
export { rowFraming } from './rows/framings.ts';
export { type Row, withSummary } from './rows/row.ts';
export { type Plan, planFor } from './run/plan.ts';
export type { RunOptions } from './run/runner.ts';
