import { z } from 'zod';
import { accessSettings } from './access.ts';
import { backendHeaders } from './backend-headers.ts';
import { batchSettings } from './batch.ts';
import { cacheSettings } from './cache.ts';
import { jobsSettings } from './jobs.ts';
import { modelSettings, type TaskSettings } from './models.ts';
import { redisSettings } from './redis.ts';
import { responsesSettings } from './responses.ts';
import {
  byteCount,
  count,
  durationMs,
  fileIn,
  hostAndPort,
  parsed,
  pathIn,
  timeoutMs,
} from './values.ts';

const port = z.int().min(0).max(65_535);

// YAML reads 0660 as the number 660, so the digits are taken as octal either way.
const fileMode = parsed('an octal mode that lets its owner read and write, such as 0660', (text) =>
  /^0?6[0-7]{2}$/.test(text) ? Number.parseInt(text, 8) : undefined,
);

function tlsSettings(folder: string) {
  const files = z
    .strictObject({
      ca: fileIn(folder).describe("The authority that signed the server's certificate."),
      cert: fileIn(folder).describe("Conch's own certificate, for mutual TLS."),
      key: fileIn(folder).describe("That certificate's private key."),
      server_name: z.string().describe("The name in the server's certificate, if not its address."),
    })
    .partial()
    .refine(({ cert, key }) => !cert === !key, 'mutual TLS needs both cert and key');
  return z.union([z.boolean(), files], 'expected true, false, or a map with ca, cert and key');
}

const limits = z.strictObject({
  body: byteCount.prefault('50MB').describe('The largest request body.'),
  pixels: count
    .optional()
    .describe(
      'The largest photo, judged from its header. Unset, it is 100 million, or 250 million for a JPEG that can be scaled while decoding.',
    ),
  timeout: timeoutMs.prefault('30s').describe('The longest that a request may take.'),
  upload_idle: timeoutMs
    .prefault('10s')
    .describe("The longest silence in the middle of a single request's body."),
  queue_time: timeoutMs
    .optional()
    .describe(
      'The longest that a call may wait in Conch for a busy model. See [Limits](limits.md).',
    ),
  concurrency: count.default(512).describe('The most requests in flight in one process.'),
  streams: count
    .default(4096)
    .describe('The most generations and other streams open in one process, counted apart.'),
  stream_buffer: byteCount
    .prefault('1MB')
    .describe('How far a reader may fall behind a model before it is cut off.'),
  heartbeat: timeoutMs
    .prefault('15s')
    .describe('The silence after which a stream sends a heartbeat.'),
  bytes_in_flight: byteCount
    .prefault('512MB')
    .describe('The most that the bodies of requests in flight may add up to.'),
  tensor_memory: byteCount
    .prefault('512MB')
    .describe('The most memory, shared or not, that tensors on their way may hold.'),
});

const log = z.strictObject({
  level: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'])
    .default('info')
    .describe('The least severe line to write.'),
  format: z
    .enum(['auto', 'json', 'pretty'])
    .default('auto')
    .describe('`auto` is readable on a terminal and JSON elsewhere.'),
  slow: durationMs
    .prefault('100ms')
    .describe('A request that takes longer is logged as a warning.'),
});

const metrics = z.strictObject({
  enabled: z
    .boolean()
    .default(true)
    .describe('Whether Conch records metrics. See [Observability](observability.md).'),
  port: port.optional().describe('Moves `/metrics` to a port of its own, where it needs no key.'),
});

const recycle = z.strictObject({
  requests: count
    .optional()
    .describe('Replaces a process after this many requests, plus up to a tenth at random.'),
  memory: byteCount.optional().describe('Replaces a process whose resident memory passes this.'),
});

const shutdown = z.strictObject({
  delay: timeoutMs
    .optional()
    .describe('How long Conch serves on after readiness goes off, for load balancers to notice.'),
  timeout: timeoutMs.prefault('30s').describe('How long requests and streams then have to finish.'),
});

const v2 = z.strictObject({
  models: z
    .array(z.string().min(1), 'expected a list of model names')
    .optional()
    .describe("The backend's models that `/v2` exposes, by the server's names. Defaults to all."),
});

/** The whole of conch.yaml. `folder` is where its relative paths start. */
export function settingsSchema(folder: string, tasks: readonly TaskSettings[] = []) {
  return z.strictObject({
    host: z.string().min(1).default('127.0.0.1').describe('The address to listen on.'),
    port: port.default(4603).describe('The port to listen on. 0 picks a free one.'),
    backlog: count
      .max(65_535)
      .default(4096)
      .describe('The most connections that may wait to be accepted. The system may cap it.'),
    keep_alive: timeoutMs.prefault('75s').describe('How long an idle connection is kept open.'),
    processes: count
      .max(256)
      .default(1)
      .describe('Serving processes, which share the port. See [Processes](processes.md).'),
    workers: count
      .max(256)
      .optional()
      .describe('Pool threads in each process. Defaults to its share of the CPU quota.'),
    backends: z
      .array(hostAndPort, 'expected a list such as [127.0.0.1:8001]')
      .default([])
      .describe('gRPC addresses of inference servers. With none, Conch starts its bundled engine.'),
    backend_tls: tlsSettings(folder)
      .default(false)
      .describe("TLS to the backends. `true` trusts the system's authorities."),
    backend_headers: backendHeaders,
    backend_connections: count
      .max(64)
      .default(1)
      .describe('Connections to each server, for when one cannot carry the tensors.'),
    models_dir: pathIn(folder)
      .optional()
      .describe('A folder of models. Without a backend, the bundled engine runs them.'),
    shared_memory: z
      .enum(['auto', 'off', 'required'])
      .default('auto')
      .describe('Whether tensors travel through /dev/shm. `auto` falls back to the channel.'),
    shared_memory_mode: fileMode
      .prefault('0600')
      .describe("The permissions of those files. The server's user must be able to write them."),
    redis: redisSettings(folder)
      .optional()
      .describe(
        'Shares the cache and rate limits between processes. The bundled engine brings its own.',
      ),
    ...accessSettings,
    cache: cacheSettings,
    responses: responsesSettings.prefault({}),
    jobs: jobsSettings(folder).prefault({}),
    limits: limits.prefault({}),
    recycle: recycle.prefault({}),
    shutdown: shutdown.prefault({}),
    batch: batchSettings(folder).prefault({}),
    log: log.prefault({}),
    metrics: metrics.prefault({}),
    v2: v2.prefault({}),
    models: z
      .record(z.string().min(1), modelSettings(folder, tasks))
      .default({})
      .describe('The models, under the names that callers use.'),
  });
}

export type Settings = z.output<ReturnType<typeof settingsSchema>>;
