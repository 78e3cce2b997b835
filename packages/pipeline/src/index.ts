export type { Permit } from './admission.ts';
export type { Grant } from './grant.ts';
export { Pipeline } from './pipeline.ts';
export * from './replies/dialects.ts';
export * from './replies/generation.ts';
export * from './replies/photo.ts';
export { Scope } from './scope.ts';
export type { Result, ServedModel } from './served-model.ts';
export {
  writeEmbedding,
  writeEmbeddingReply,
  writeWithEmbedding,
} from './steps/embedding-reply.ts';
export { readEmbeddingRequest, readEmbedTextRequest } from './steps/embedding-request.ts';
export { base64Of } from './steps/json-image.ts';
export type { TextEmbedding } from './tasks/embed.ts';
export { type Delta, wholeAnswer } from './tasks/generate/generation.ts';
export type { AnswerOf, InputOf } from './tasks/index.ts';
export type { RawAnswer } from './tasks/raw/types.ts';
export { TextError } from './text-error.ts';
export { backgroundPriority, inWorker } from './workers.ts';
