import { beforeReading, metrics } from '@conch/telemetry';
import type { Services } from '../services.ts';

/** Reads the pipeline's own state whenever metrics are asked for. */
export function watchPipeline({ pipeline, settings }: Services): void {
  const { admission, pool, backend } = pipeline;
  beforeReading(() => {
    metrics.inFlight.of('request').set(admission.used.requests);
    metrics.inFlight.of('stream').set(admission.used.streams);
    metrics.inFlightLimit.of('request').set(admission.limits.requests);
    metrics.inFlightLimit.of('stream').set(admission.limits.streams);

    metrics.poolWorkers.of().set(pool.size);
    metrics.poolQueue.of().set(pool.waiting);

    metrics.sharedBytes.of().set(backend.slots.sharedBytes);
    metrics.tensorBytes.of().set(backend.slots.reservedBytes);
    metrics.tensorLimit.of().set(settings.limits.tensor_memory);
    for (const { address, outage, load = 0, sharedMemoryRefusal, ejections } of backend.report()) {
      metrics.backendEjected.of(address).set(ejections.length);
      metrics.backendUp.of(address).set(outage ? 0 : 1);
      metrics.backendInFlight.of(address).set(load);
      if (!outage && settings.shared_memory !== 'off')
        metrics.backendShares.of(address).set(sharedMemoryRefusal ? 0 : 1);
    }
  });
}
