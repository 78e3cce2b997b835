import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import {
  defaultResource,
  detectResources,
  envDetector,
  type Resource,
  resourceFromAttributes,
} from '@opentelemetry/resources';

export function describeProcess(version: string): Resource {
  const given = detectResources({ detectors: [envDetector] });
  const defaults = { 'service.name': 'conch', 'service.version': version, 'host.name': hostname() };
  // Processes inherit one environment, and two that shared an id would overwrite each other's totals.
  const instance = [given.attributes['service.instance.id'], randomUUID()].filter(Boolean);
  const own = { 'service.instance.id': instance.join('-'), 'process.pid': process.pid };
  return defaultResource()
    .merge(resourceFromAttributes(defaults))
    .merge(given)
    .merge(resourceFromAttributes(own));
}
