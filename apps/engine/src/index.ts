// This entry runs in the gateway's process, so it imports neither a runtime nor gRPC.
export { installRuntimes } from './install-runtimes.ts';
export type { ModelSource } from './messages.ts';
export { type Engine, startEngine } from './supervisor.ts';
