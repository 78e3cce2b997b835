export type { Permit } from './admit/admission.ts';
export type { Grant } from './admit/grant.ts';
export type { ExpectedOutput } from './infer/slot-layout.ts';
export type { TokenMeter } from './infer/token-meter.ts';
export { InputError } from './input-error.ts';
export { modelNamed, Pipeline } from './pipeline.ts';
export { backgroundPriority, Scope } from './scope.ts';
export type { Origin, ServedModel } from './served-model.ts';
export type { Call, Merger, PipelineTask, Runner, TaskContext, UnaryCall } from './task.ts';
