// The shapes of requests and replies that belong to no one task.

export type { ErrorCode } from '../errors.ts';
export * from './batch.ts';
export * from './error.ts';
export * from './fields.ts';
export * from './health.ts';
export * from './jobs.ts';
export * from './messages.ts';
export * from './models.ts';
export * from './streams.ts';
export * from './v2.ts';
