// This entry runs in the gateway's process, so it imports neither ONNX Runtime nor gRPC.
export { modelsIn } from './models-in.ts';
export { type Engine, type EngineOptions, startEngine } from './supervisor.ts';
