// The shapes of requests and replies. Validation, types and /openapi.json all come from these.
export * from './detect.ts';
export * from './error.ts';
export * from './health.ts';
