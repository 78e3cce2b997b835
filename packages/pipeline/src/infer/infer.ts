import type { InferRequest, InferResponse, Responses } from '@conch/backend';
import { ConchError } from '@conch/core';
import { metrics, recording } from '@conch/telemetry';
import type { ModelContext } from '../model-context.ts';
import type { Scope } from '../scope.ts';
import type { StreamCall } from '../task.ts';
import { onlyRequested, withOutputs } from './ensemble.ts';
import { awaitFirst } from './stream-timeouts.ts';

export async function infer(
  { target: { backend, model, bulkhead, requiredOutputs }, scope, work }: ModelContext,
  request: InferRequest,
): Promise<InferResponse> {
  const whole = withOutputs(request, requiredOutputs);
  const response = await bulkhead.latency.within(work.deadline, () =>
    work.time('infer', () => observed(scope, whole, (sent) => backend.infer(model, sent, work))),
  );
  return whole === request ? response : onlyRequested(response, request);
}

/** Resolves at the model's first response. */
export async function openStream(
  context: ModelContext,
  call: StreamCall<unknown>,
): Promise<{ responses: Responses; version: string }> {
  const { scope, target } = context;
  const { backend, model, requiredOutputs } = target;
  const { id, parameters, inputs, outputs, timeouts } = call;
  const request = withOutputs({ id, parameters, inputs, outputs }, requiredOutputs);
  const open = () => observed(scope, request, (sent) => backend.stream(model, sent, scope.signal));
  try {
    const { first, responses } = await awaitFirst(open, scope, timeouts);
    return { responses, version: first?.modelVersion || model.currentVersion };
  } catch (error) {
    if (!call.recover) throw error;
    return openStream(context, { ...call, inputs: call.recover(error) });
  }
}

/** Counts a call to the backend, and makes it a part of the request's trace. */
async function observed<T>(
  { trace, model }: Scope,
  request: InferRequest,
  send: (request: InferRequest) => Promise<T>,
): Promise<T> {
  let outcome = 'ok';
  try {
    return await (trace?.call('infer', (headers) => send({ ...request, headers })) ??
      send(request));
  } catch (error) {
    outcome = ConchError.from(error).code;
    throw error;
  } finally {
    if (recording.on) metrics.backendCalls.of(model, outcome).add();
  }
}
