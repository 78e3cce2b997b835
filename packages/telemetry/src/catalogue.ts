import { type AnyMetric, Counter, Gauge, Histogram } from './instruments.ts';

// biome-ignore format: one row for each power of ten
const seconds = [
  0.00025, 0.0005,
  0.001, 0.002, 0.003, 0.005, 0.0075,
  0.01, 0.015, 0.025, 0.05, 0.075,
  0.1, 0.25, 0.5,
  1, 2.5, 5,
  10, 30, 120,
];
const tokenCounts = [1, 4, 16, 64, 256, 1024, 4096, 16_384, 65_536, 262_144];

/** Every metric of this process. /metrics, OTLP and docs/observability.md are all made from it. */
export const metrics = {
  // HTTP
  httpRequests: new Counter({
    name: 'conch_http_requests_total',
    otel: ['conch.http.requests', '{request}'],
    labels: ['route', 'method', 'status'],
    help: 'Requests that have ended. The status is 499 if the caller left first.',
  }),
  httpDuration: new Histogram({
    name: 'conch_http_request_duration_seconds',
    otel: ['http.server.request.duration', 's'],
    labels: ['route', 'method', 'status'],
    buckets: seconds,
    help: "From a request's headers to the last byte of its reply.",
  }),
  httpErrors: new Counter({
    name: 'conch_http_errors_total',
    otel: ['conch.http.errors', '{request}'],
    labels: ['route', 'code'],
    help: 'Failed requests by error code, with streams that failed after a 200.',
  }),
  refused: new Counter({
    name: 'conch_requests_refused_total',
    otel: ['conch.requests.refused', '{request}'],
    labels: ['reason'],
    help: 'Requests turned away as `overloaded` or `rate_limit_exceeded`.',
  }),
  inFlight: new Gauge({
    name: 'conch_requests_in_flight',
    otel: ['conch.requests.in_flight', '{request}'],
    labels: ['kind'],
    help: 'Admitted work, as a `request` or a `stream`.',
  }),
  inFlightLimit: new Gauge({
    name: 'conch_requests_limit',
    otel: ['conch.requests.limit', '{request}'],
    labels: ['kind'],
    help: 'The most work that is admitted.',
  }),
  phase: new Histogram({
    name: 'conch_phase_duration_seconds',
    otel: ['conch.phase.duration', 's'],
    labels: ['model', 'phase'],
    buckets: seconds,
    help: 'The time that a request or batch item spent in a phase.',
  }),

  // The pool and the event loop
  poolWorkers: new Gauge({
    name: 'conch_pool_workers',
    otel: ['conch.pool.workers', '{thread}'],
    help: 'Pool threads.',
  }),
  poolQueue: new Gauge({
    name: 'conch_pool_queue_depth',
    otel: ['conch.pool.queue_depth', '{task}'],
    help: 'Tasks waiting for a worker.',
  }),
  poolBusy: new Counter({
    name: 'conch_pool_busy_seconds_total',
    otel: ['conch.pool.busy_time', 's'],
    help: 'Time that workers were taken. Its rate over `conch_pool_workers` is the utilisation.',
  }),
  poolWait: new Counter({
    name: 'conch_pool_wait_seconds_total',
    otel: ['conch.pool.wait_time', 's'],
    help: 'Time that tasks waited for a worker. Its rate is the mean queue depth.',
  }),
  processes: new Gauge({
    name: 'conch_processes',
    otel: ['conch.processes', '{process}'],
    help: 'Serving processes.',
  }),
  reloadRefused: new Gauge({
    name: 'conch_reload_refused',
    otel: ['conch.reload.refused', '1'],
    merge: 'max',
    help: '1 if the last reload was refused, so that the settings in use are not those on disk.',
  }),
  loopBusy: new Counter({
    name: 'conch_event_loop_busy_seconds_total',
    otel: ['conch.event_loop.busy_time', 's'],
    help: 'Time that event loops worked. Its rate over `conch_processes` is the utilisation.',
  }),
  loopDelay: new Histogram({
    name: 'conch_event_loop_delay_seconds',
    otel: ['conch.event_loop.delay', 's'],
    buckets: seconds,
    help: 'How late a timer ran, sampled 20 times a second.',
  }),
  cpu: new Counter({
    name: 'conch_process_cpu_seconds_total',
    otel: ['process.cpu.time', 's'],
    help: 'CPU time of the serving processes, with their threads.',
  }),
  memory: new Gauge({
    name: 'conch_process_resident_memory_bytes',
    otel: ['process.memory.usage', 'By'],
    help: 'Resident memory of the serving processes.',
  }),

  // Backends
  backendCalls: new Counter({
    name: 'conch_backend_calls_total',
    otel: ['conch.backend.calls', '{call}'],
    labels: ['model', 'outcome'],
    help: 'Inference calls, by `ok` or an error code. A stream counts at its first response.',
  }),
  backendRetries: new Counter({
    name: 'conch_backend_retries_total',
    otel: ['conch.backend.retries', '{call}'],
    help: 'Calls that were sent again, to another server.',
  }),
  backendUp: new Gauge({
    name: 'conch_backend_up',
    otel: ['conch.backend.up', '1'],
    labels: ['backend'],
    merge: 'min',
    help: '1 if every process reaches the server.',
  }),
  backendEjected: new Gauge({
    name: 'conch_backend_ejected_models',
    otel: ['conch.backend.ejected_models', '{model}'],
    labels: ['backend'],
    merge: 'max',
    help: 'Models that the server is ejected for, because it fails them and other servers do not.',
  }),
  backendEjections: new Counter({
    name: 'conch_backend_ejections_total',
    otel: ['conch.backend.ejections', '{ejection}'],
    labels: ['backend', 'model'],
    help: 'Times that the server was ejected, by its own name for the model.',
  }),
  backendInFlight: new Gauge({
    name: 'conch_backend_calls_in_flight',
    otel: ['conch.backend.calls_in_flight', '{call}'],
    labels: ['backend'],
    help: 'Calls and streams that the server is working on.',
  }),
  backendShares: new Gauge({
    name: 'conch_backend_shared_memory',
    otel: ['conch.backend.shared_memory', '1'],
    labels: ['backend'],
    merge: 'min',
    help: "1 if the server maps Conch's slots. Absent while it is down or `shared_memory` is off.",
  }),
  sharedBytes: new Gauge({
    name: 'conch_shared_memory_bytes',
    otel: ['conch.shared_memory.usage', 'By'],
    help: 'The size of the slot files in /dev/shm, with idle ones and those that only a server still maps.',
  }),
  sharedFallbacks: new Counter({
    name: 'conch_shared_memory_fallbacks_total',
    otel: ['conch.shared_memory.fallbacks', '{call}'],
    help: 'Calls whose large tensors went over the channel instead.',
  }),
  tensorBytes: new Gauge({
    name: 'conch_tensor_memory_bytes',
    otel: ['conch.tensor_memory.usage', 'By'],
    help: 'Memory, shared or not, reserved for tensors on their way.',
  }),
  tensorLimit: new Gauge({
    name: 'conch_tensor_memory_limit_bytes',
    otel: ['conch.tensor_memory.limit', 'By'],
    help: 'The most that can be reserved.',
  }),

  // Cache
  cacheResults: new Counter({
    name: 'conch_cache_results_total',
    otel: ['conch.cache.results', '{answer}'],
    labels: ['model', 'source'],
    help: 'Cacheable answers, by where they came from: `memory`, `redis` or `backend`.',
  }),

  // Text
  firstToken: new Histogram({
    name: 'conch_time_to_first_token_seconds',
    otel: ['gen_ai.server.time_to_first_token', 's'],
    labels: ['model', 'operation'],
    buckets: seconds,
    help: "From a request's admission to the model's first response.",
  }),
  betweenTokens: new Histogram({
    name: 'conch_time_between_tokens_seconds',
    otel: ['conch.generation.time_between_tokens', 's'],
    labels: ['model', 'operation'],
    buckets: seconds,
    help: 'The wait for each later response. Those that arrive together share it.',
  }),
  perToken: new Histogram({
    name: 'conch_time_per_output_token_seconds',
    otel: ['gen_ai.server.time_per_output_token', 's'],
    labels: ['model', 'operation'],
    buckets: seconds,
    help: "A finished answer's mean time for each token after the first.",
  }),
  tokens: new Histogram({
    name: 'conch_request_tokens',
    otel: ['gen_ai.client.token.usage', '{token}'],
    labels: ['model', 'operation', 'type'],
    buckets: tokenCounts,
    help: 'Tokens for each request, `input` or `output`. Its `_sum` counts all tokens.',
  }),

  // Keys and jobs
  keyRequests: new Counter({
    name: 'conch_key_requests_total',
    otel: ['conch.key.requests', '{request}'],
    labels: ['key', 'status'],
    help: 'Requests by the name of their key, without probes and scrapes.',
  }),
  keyTokens: new Counter({
    name: 'conch_key_tokens_total',
    otel: ['conch.key.tokens', '{token}'],
    labels: ['key', 'type'],
    help: 'Tokens by the name of their key.',
  }),
  jobBacklog: new Gauge({
    name: 'conch_job_backlog',
    otel: ['conch.job.backlog', '{chunk}'],
    labels: ['state'],
    merge: 'max',
    help: 'Queued chunks of jobs: `waiting`, `active` or `postponed`. Take the max of replicas.',
  }),
  jobPendingItems: new Gauge({
    name: 'conch_job_pending_items',
    otel: ['conch.job.pending_items', '{item}'],
    merge: 'max',
    help: 'Items of unfinished jobs that have no row, counted in `jobs.dir`. Take the max of replicas.',
  }),
  jobQueueUp: new Gauge({
    name: 'conch_job_queue_up',
    otel: ['conch.job.queue.up', '1'],
    merge: 'min',
    help: "1 if Redis answers, and takes the job queue's writes.",
  }),
  jobFolders: new Gauge({
    name: 'conch_job_folders',
    otel: ['conch.job.folders', '{folder}'],
    merge: 'max',
    help: 'Job folders among the replicas on this Redis, once there is a job. It should be 1.',
  }),
};

export const allMetrics: readonly AnyMetric[] = Object.values(metrics);
