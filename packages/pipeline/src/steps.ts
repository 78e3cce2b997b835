// The part of the package that a module of steps may import. Workers load it, so it stays light.
export { aligned, largeTensorBytes } from './infer/slot-layout.ts';
export { inlineSize, type Step, stepsIn } from './pool/step.ts';
