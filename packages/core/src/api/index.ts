// The shapes of requests and replies. Validation, types and /openapi.json all come from these.

export type { ErrorCode } from '../errors.ts';
export * from './batch.ts';
export * from './cache.ts';
export * from './chat.ts';
export * from './classify.ts';
export * from './detect.ts';
export * from './embed-image.ts';
export * from './embeddings.ts';
export * from './error.ts';
export type { FinishReason, GenerationOptions, TokenUsage } from './generation.ts';
export * from './health.ts';
export * from './jobs.ts';
export * from './photo-batches.ts';
export * from './server-sent-events.ts';
export * from './v2.ts';
