import { expect, test, vi } from 'vitest';
import { chosenPropagators, chosenProtocol } from './choice.ts';

const endpoint = { OTEL_EXPORTER_OTLP_ENDPOINT: 'http://127.0.0.1:4318' };

test.each([
  [{}, undefined],
  [{ OTEL_SERVICE_NAME: 'edge', OTEL_EXPORTER_OTLP_ENDPOINT: '' }, undefined],
  [{ OTEL_EXPORTER_OTLP_METRICS_ENDPOINT: 'http://127.0.0.1:4318' }, undefined],
  [{ ...endpoint, OTEL_SDK_DISABLED: 'TRUE' }, undefined],
  [{ ...endpoint, OTEL_TRACES_EXPORTER: 'none' }, undefined],
  [endpoint, 'http/protobuf'],
  [{ OTEL_TRACES_EXPORTER: 'otlp', OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' }, 'grpc'],
  [
    {
      ...endpoint,
      OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc',
      OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: 'http/json',
    },
    'http/json',
  ],
])('traces with %j: %s', (env, protocol) => {
  expect(chosenProtocol('TRACES', env, expect.unreachable)).toBe(protocol);
});

test.each([
  [{ OTEL_TRACES_EXPORTER: 'zipkin' }, undefined],
  [{ OTEL_TRACES_EXPORTER: 'zipkin, otlp' }, 'http/protobuf'],
  [{ OTEL_EXPORTER_OTLP_PROTOCOL: 'zipkin' }, 'http/protobuf'],
])('%j warns, and gives %s', (env, protocol) => {
  const warn = vi.fn();
  expect(chosenProtocol('TRACES', { ...endpoint, ...env }, warn)).toBe(protocol);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^OTEL_\w+: "zipkin" is ignored/)]]);
});

test.each([
  ['', ['tracecontext']],
  ['xray', ['tracecontext']],
  ['none', ['none']],
  ['xray,B3', ['b3']],
])('OTEL_PROPAGATORS=%s gives %j', (OTEL_PROPAGATORS, names) => {
  expect(chosenPropagators({ OTEL_PROPAGATORS }, () => {})).toEqual(names);
});
