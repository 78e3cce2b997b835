export { inCheckout, sharedData } from './checkout.ts';
export { describeWith } from './describe-with.ts';
export type { Part } from './parts.ts';
