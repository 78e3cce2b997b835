// Triton deadlocks when an ensemble is asked for only some of its outputs, if one that is left out
// also feeds a later step. So an ensemble is asked for all of them.
import type { InferRequest, InferResponse, Model } from '@conch/backend';

export function requiredOutputsOf(model: Model): string[] {
  return model.ensemble ? model.outputs.map(({ name }) => name) : [];
}

/** The same request, if it lacks none of them. One that names no output asks for all. */
export function withOutputs(request: InferRequest, required: readonly string[]): InferRequest {
  const { outputs = [] } = request;
  const missing = required.filter((name) => !outputs.some((output) => output.name === name));
  if (missing.length === 0 || outputs.length === 0) return request;
  return { ...request, outputs: [...outputs, ...missing.map((name) => ({ name }))] };
}

export function onlyRequested(response: InferResponse, { outputs }: InferRequest): InferResponse {
  const asked = new Set(outputs?.map(({ name }) => name));
  return { ...response, outputs: response.outputs.filter(({ name }) => asked.has(name)) };
}
