export { createCertificates } from './certificates.ts';
export { inCheckout, sharedData } from './checkout.ts';
export { describeWith } from './describe-with.ts';
export { fuzz } from './fuzz.ts';
export { freePort } from './process/free-port.ts';
export { temporaryFolder } from './process/janitor.ts';
export { startServer } from './process/server-process.ts';
export { findChromium } from './programs.ts';
export { pythonEnv } from './python-env.ts';
export { type ConchOptions, startConch } from './start-conch.ts';
export { startMlServer } from './start-mlserver.ts';
export { startNginx } from './start-nginx.ts';
export { startPrometheus } from './start-prometheus.ts';
export { startValkey } from './start-valkey.ts';
export { chatPackages, languageModel } from './triton/language-model.ts';
export {
  detectorModel,
  echoModel,
  ensembleModel,
  onnxModel,
  scorerModel,
} from './triton/models.ts';
export { type ModelTensor, type TritonModel, writeModel } from './triton/repository.ts';
export { startTriton, type Triton } from './triton/start-triton.ts';
