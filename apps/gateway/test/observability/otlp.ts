import { randomBytes } from 'node:crypto';
import { freePort } from '@conch/testkit';
import { describe, expect, test } from 'vitest';
import { flatPhoto, post } from '../helpers.ts';
import { chat, detect, patiently, scrape } from './stage.ts';

function caller(flags) {
  const [traceId, spanId] = [16, 8].map((bytes) => randomBytes(bytes).toString('hex'));
  return { traceId, spanId, headers: { traceparent: `00-${traceId}-${spanId}-${flags}` } };
}

/** Prints the OpenTelemetry packages that each process has loaded, when it exits. */
const listPackages = `data:text/javascript,${encodeURIComponent(`
  import { createRequire } from 'node:module';
  process.on('exit', () => {
    const files = Object.keys(createRequire('/').cache);
    const names = files.flatMap((file) => file.match(/@opentelemetry\\/[\\w-]+/g) ?? []);
    console.error('loaded:', ...new Set(names));
  });`)}`;
const listing = { NODE_OPTIONS: `--import="${listPackages}"` };

export function otlp(stage) {
  describe('OTLP', () => {
    const spansOf = ({ traceId }) =>
      stage.receiver.spans.filter((span) => span.traceId === traceId);
    const childrenOf = (parent) =>
      spansOf(parent).filter((span) => span.parentSpanId === parent.spanId);

    test("gets metrics, and traces that run from the caller into Triton's own spans", async () => {
      const env = {
        OTEL_EXPORTER_OTLP_ENDPOINT: stage.receiver.url,
        OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
        OTEL_RESOURCE_ATTRIBUTES: 'service.instance.id=pod-1',
        // Nothing leaves before the stop.
        OTEL_BSP_SCHEDULE_DELAY: '600000',
        OTEL_METRIC_EXPORT_INTERVAL: '600000',
        CONCH_API_KEYS: 'private-key-'.repeat(3),
      };
      const key = { 'x-api-key': env.CONCH_API_KEYS };
      const conch = await stage.start({ processes: 2 }, { env });
      const unsampled = caller('00');
      await detect(conch, 0, { ...key, ...unsampled.headers });
      // Triton 2.51 overlooks a traceparent now and then (docs/observability.md), so one is too few.
      const [photos, texts] = [0, 1].map(() => Array.from({ length: 12 }, () => caller('01')));
      for (const [index, { headers }] of photos.entries())
        await detect(conch, 20 * (index + 1), { ...key, ...headers });
      for (const { headers } of texts) await chat(conch, { ...key, ...headers });
      expect(await conch.stop()).toBe(0);

      for (const [traces, name, phases] of [
        [photos, 'POST /v1/detect', ['read', 'cache', 'queue', 'encode', 'infer', 'decode']],
        [texts, 'POST /v1/chat/completions', ['read', 'encode', 'infer', 'generate']],
      ]) {
        const calls = traces.map((trace) => {
          const [request] = childrenOf(trace);
          expect(request).toMatchObject({ name, resource: { 'service.name': 'conch' } });
          expect(new Set(childrenOf(request).map(({ name }) => name))).toEqual(new Set(phases));
          return childrenOf(request).find(({ name }) => name === 'infer');
        });
        await expect
          .poll(() => calls.map(childrenOf).find((spans) => spans.length > 0), patiently)
          .toMatchObject([
            { name: 'InferRequest', resource: { 'service.name': expect.stringMatching(/triton/) } },
          ]);
      }
      expect(spansOf(unsampled)).toEqual([]);
      expect(conch.logs().map((line) => line.trace_id)).toEqual(
        expect.arrayContaining([unsampled.traceId, photos[0].traceId]),
      );
      expect(stage.receiver.bodies.filter(({ bytes }) => /private[- ]/.test(bytes))).toEqual([]);

      const named = (name) => stage.receiver.metrics.filter((metric) => metric.name === name);
      const total = (name, field, attribute, value) =>
        named(name)
          .flatMap(({ points }) => points)
          .filter(({ attributes }) => attributes[attribute] === value)
          .reduce((sum, point) => sum + point[field], 0);
      expect(total('http.server.request.duration', 'count', 'http.route', '/v1/detect')).toBe(13);
      expect(total('conch.http.requests', 'asDouble', 'http.response.status_code', 200)).toBe(25);
      expect(total('gen_ai.client.token.usage', 'sum', 'gen_ai.token.type', 'output')).toBe(60);
      const ids = named('conch.pool.workers').map(
        ({ resource }) => resource['service.instance.id'],
      );
      expect([...new Set(ids)]).toEqual(Array(2).fill(expect.stringMatching(/^pod-1-/)));
    }, 120_000);

    test('is protobuf by default, and follows the sampler', async () => {
      const env = {
        ...listing,
        OTEL_EXPORTER_OTLP_ENDPOINT: `${stage.receiver.url}/default`,
        OTEL_TRACES_SAMPLER: 'parentbased_always_off',
      };
      const conch = await stage.start({}, { env });
      await chat(conch);
      await detect(conch, 1, caller('01').headers);
      await conch.stop();
      const sent = (signal) =>
        stage.receiver.bodies.find(({ path }) => path === `/default/v1/${signal}`);
      expect(sent('metrics').type).toBe('application/x-protobuf');
      expect(String(sent('traces').bytes)).toContain('POST /v1/detect');
      expect(String(sent('traces').bytes)).not.toContain('/v1/chat');
      expect(conch.stderr()).toContain('@opentelemetry/sdk-metrics');
    });

    test('follows OTEL_PROPAGATORS and the conventions, and only warns of what it lacks', async () => {
      const env = {
        OTEL_EXPORTER_OTLP_ENDPOINT: stage.receiver.url,
        OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
        OTEL_METRICS_EXPORTER: 'prometheus,otlp',
        OTEL_PROPAGATORS: 'b3,xray',
        OTEL_SERVICE_NAME: 'conventional',
      };
      const conch = await stage.start({}, { env });
      const [b3, w3c] = [caller('01'), caller('01')];
      await detect(conch, 1, w3c.headers);
      const headers = { b3: `${b3.traceId}-${b3.spanId}-1` };
      await post(conch, '/v1/detect?model=absent', await flatPhoto([1, 2, 3], 8, 8), { headers });
      await conch.stop();

      expect(spansOf(w3c)).toEqual([]);
      expect(childrenOf(b3)).toMatchObject([
        { attributes: { 'url.path': '/v1/detect', 'error.type': 'model_not_ready' } },
      ]);
      const valuesOf = (name, attribute) =>
        stage.receiver.metrics
          .filter((each) => each.name === name && each.resource['service.name'] === 'conventional')
          .flatMap(({ points }) => points.map(({ attributes }) => attributes[attribute]));
      expect(new Set(valuesOf('process.cpu.time', 'cpu.mode'))).toEqual(
        new Set(['user', 'system']),
      );
      expect(new Set(valuesOf('http.server.request.duration', 'error.type'))).toEqual(
        new Set([undefined, '503']),
      );
      const ignored = conch.logs().flatMap(({ msg }) => /"(\w+)" is ignored/.exec(msg)?.[1] ?? []);
      expect(ignored).toEqual(['prometheus', 'xray']);
    });

    test('to a collector that is away costs a warning, and no request', async () => {
      const env = {
        OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${await freePort()}`,
        OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc',
        OTEL_BSP_SCHEDULE_DELAY: '50',
      };
      const conch = await stage.start({}, { env });
      await detect(conch, 1);
      await expect
        .poll(() => conch.logs().map(({ msg }) => msg), patiently)
        .toContainEqual(expect.stringMatching(/^OpenTelemetry: .*ECONNREFUSED/));
      expect(await conch.stop()).toBe(0);
    });

    test('loads no SDK unless its variables are set', async () => {
      const conch = await stage.start({}, { env: listing });
      await detect(conch, 1, caller('01').headers);
      await scrape(conch);
      await conch.stop();
      // prom-client loads the API.
      expect([...new Set(conch.stderr().match(/@opentelemetry\/\S+/g))]).toEqual([
        '@opentelemetry/api',
      ]);
    });
  });
}
