import { chart, dashboard, stat } from './panels.ts';
import { conch, eventLoopUse, poolUse, quantile, rate, sum } from './queries.ts';

const withoutProbes = 'route!~".*/health.*|/metrics"';
const requests = conch('http_requests_total', withoutProbes);
const failures = conch('http_requests_total', withoutProbes, 'status=~"5.."');
const durations = conch('http_request_duration_seconds_bucket', withoutProbes, 'status="200"');
const answers = conch('cache_results_total');
const computed = conch('cache_results_total', 'source="backend"');

const replicasDown = 'sum(1 - up{job="conch"}) or vector(1)';

const spread = (buckets: string, by: string): Record<string, string> => ({
  [`{{${by}}} p50`]: quantile(0.5, buckets, by),
  [`{{${by}}} p99`]: quantile(0.99, buckets, by),
});

export const overview = dashboard('Overview', {
  Now: [
    stat('Replicas down', 'short', replicasDown, 1).description('1 if Prometheus knows of none.'),
    stat('Requests', 'reqps', rate(requests)),
    stat('Failing', 'percentunit', `(${rate(failures)} or vector(0)) / ${rate(requests)}`, 0.05),
    stat('Refused', 'reqps', rate(conch('requests_refused_total')), 0.1),
    stat('Backends down', 'short', sum(`1 - min by (backend) (${conch('backend_up')})`), 1),
    stat('Ejections', 'short', sum(`max by (backend) (${conch('backend_ejected_models')})`), 1),
  ].map((panel) => panel.span(4)),
  Traffic: [
    chart('Requests by route', 'reqps', { '{{route}}': rate(requests, 'route') }),
    chart('Errors by code', 'reqps', { '{{code}}': rate(conch('http_errors_total'), 'code') }),
    chart('Latency', 's', spread(durations, 'route')).description(
      'Of successful requests, to the last byte. A stream counts with its whole length.',
    ),
  ],
  Saturation: [
    chart('Utilisation', 'percentunit', { pool: poolUse(), 'event loop': eventLoopUse() }),
    chart('In flight, of the limit', 'percentunit', {
      '{{kind}}': `${sum(conch('requests_in_flight'), 'kind')} / ${sum(conch('requests_limit'), 'kind')}`,
    }),
    chart('Job backlog, in chunks', 'short', {
      '{{state}}': `max by (state) (${conch('job_backlog')})`,
    }),
  ],
  'Cache and keys': [
    chart('Cache hit rate', 'percentunit', {
      '{{model}}': `1 - ${rate(computed, 'model')} / ${rate(answers, 'model')}`,
    }),
    chart('Answers by source', 'short', { '{{source}}': rate(answers, 'source') }),
    chart('Requests by key', 'reqps', { '{{key}}': rate(conch('key_requests_total'), 'key') }),
  ],
  Tokens: [
    chart('Time to first token', 's', spread(conch('time_to_first_token_seconds_bucket'), 'model')),
    chart('Time between tokens', 's', spread(conch('time_between_tokens_seconds_bucket'), 'model')),
    chart('Tokens a second', 'short', {
      '{{model}} {{type}}': rate(conch('request_tokens_sum'), 'model, type'),
      'key {{key}}': rate(conch('key_tokens_total'), 'key'),
    }),
  ],
});
