import { once } from 'node:events';
import { createServer } from 'node:http';
import { exposition } from '@conch/telemetry';
import { cannotListen } from '../processes/port.ts';
import { metricsPortDescriptor } from '../processes/protocol.ts';
import type { Services } from '../services.ts';

/** At shutdown, enough for a scrape that waits its full second for a hung process. */
const lastScrapeMs = 1500;

/** Serves /metrics alone, with no key, if `metrics.port` is set. Gives the function that stops it. */
export async function serveMetricsPort(services: Services): Promise<() => Promise<void>> {
  const { settings, supervisor, log } = services;
  const { enabled, port } = settings.metrics;
  if (!enabled || port === undefined) return async () => {};

  const server = createServer((request, response) => {
    // No keep-alive, so that recycling this process breaks no scraper's connection.
    response.setHeader('connection', 'close');
    if (request.url?.split('?', 1)[0] !== '/metrics')
      return void response.writeHead(404).end('This port serves only /metrics.\n');
    supervisor
      .ask('totalMetrics')
      .then(exposition)
      .then(({ contentType, text }) => {
        response.writeHead(200, { 'content-type': contentType }).end(text);
      })
      .catch((error: unknown) => {
        log.error({ err: error }, 'The metrics could not be gathered');
        response.writeHead(500).end();
      });
  });
  await once(server.listen({ fd: metricsPortDescriptor }), 'listening').catch((error: unknown) => {
    throw cannotListen({ host: settings.host, port }, error, 'metrics.port');
  });
  return async () => {
    setTimeout(() => server.closeAllConnections(), lastScrapeMs).unref();
    await once(server.close(), 'close');
  };
}
