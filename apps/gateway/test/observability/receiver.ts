import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const plain = (attributes = []) =>
  Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));

/** Takes OTLP over HTTP. It reads the JSON form, and keeps any other as bytes. */
export async function startReceiver() {
  const received = { bodies: [], spans: [], metrics: [] };
  const server = createServer(async (request, response) => {
    const bytes = await buffer(request).catch(() => undefined);
    if (!bytes) return;
    const type = request.headers['content-type'];
    received.bodies.push({ path: request.url, type, bytes });
    if (type === 'application/json') {
      const { resourceSpans = [], resourceMetrics = [] } = JSON.parse(bytes) ?? {};
      for (const { resource, scopeSpans } of resourceSpans)
        for (const span of scopeSpans.flatMap(({ spans }) => spans))
          received.spans.push({ ...flatten(span), resource: plain(resource.attributes) });
      for (const { resource, scopeMetrics } of resourceMetrics)
        for (const metric of scopeMetrics.flatMap(({ metrics }) => metrics)) {
          const points = (metric.sum ?? metric.gauge ?? metric.histogram).dataPoints.map(flatten);
          received.metrics.push({ ...metric, points, resource: plain(resource.attributes) });
        }
    }
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return { ...received, url, close: () => server.close().closeAllConnections() };
}

function flatten(item) {
  return { ...item, attributes: plain(item.attributes) };
}
