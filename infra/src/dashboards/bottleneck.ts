import { chart, dashboard, stat } from './panels.ts';
import { conch, eventLoopUse, mean, poolUse, quantile, rate, sum } from './queries.ts';

/** Triton counts microseconds. */
const secondsPerCall = (stage: string, by?: string): string =>
  `${rate(`nv_inference_${stage}_duration_us`, by)} / ${rate('nv_inference_request_success', by)} / 1e6`;

export const bottleneck = dashboard('Bottleneck', {
  'The first red figure is the limit': [
    stat('Event loop', 'percentunit', eventLoopUse(), 0.85).description('Raise `processes`.'),
    stat('Pool', 'percentunit', poolUse(), 0.9).description('Raise `workers`, or add replicas.'),
    stat('GPU', 'percentunit', 'avg(nv_gpu_utilization)', 0.9).description('Add GPUs.'),
    stat('Wait in Triton', 's', secondsPerCall('queue'), 0.1).description(
      'While the GPU has room, add model instances or batch more.',
    ),
  ],
  'Where the time goes': [
    chart('Time by phase, mean', 's', { '{{phase}}': mean('phase_duration_seconds', 'phase') }),
    chart('Time by phase, p99', 's', {
      '{{phase}}': quantile(0.99, conch('phase_duration_seconds_bucket'), 'phase'),
    }),
    chart('Time in Triton, mean', 's', {
      '{{model}} queue': secondsPerCall('queue', 'model'),
      '{{model}} compute': secondsPerCall('compute_infer', 'model'),
    }),
  ],
  Conch: [
    chart('Utilisation', 'percentunit', {
      '{{instance}} pool': poolUse('instance'),
      '{{instance}} event loop': eventLoopUse('instance'),
    }),
    chart('Tasks waiting for a worker', 'short', {
      mean: rate(conch('pool_wait_seconds_total')),
      'at the scrape': sum(conch('pool_queue_depth')),
    }),
    chart('Event-loop delay, p99', 's', {
      '{{instance}}': quantile(0.99, conch('event_loop_delay_seconds_bucket'), 'instance'),
    }),
    chart('CPU cores', 'short', {
      '{{instance}}': rate(conch('process_cpu_seconds_total'), 'instance'),
    }),
    chart('Memory', 'bytes', {
      resident: sum(conch('process_resident_memory_bytes')),
      '/dev/shm': sum(conch('shared_memory_bytes')),
      'tensors on their way': sum(conch('tensor_memory_bytes')),
      'limit for tensors': sum(conch('tensor_memory_limit_bytes')),
    }),
    chart('Backend calls', 'reqps', {
      '{{outcome}}': rate(conch('backend_calls_total'), 'outcome'),
      retried: rate(conch('backend_retries_total')),
      'without shared memory': rate(conch('shared_memory_fallbacks_total')),
    }),
  ],
  Triton: [
    chart('Batch size, mean', 'short', {
      '{{model}}': `${rate('nv_inference_count', 'model')} / ${rate('nv_inference_exec_count', 'model')}`,
    }),
    chart('Calls on the server', 'short', {
      '{{backend}} in flight': sum(conch('backend_calls_in_flight'), 'backend'),
      '{{model}} pending': sum('nv_inference_pending_request_count', 'model'),
    }),
    chart('GPU', 'percentunit', {
      '{{gpu_uuid}} use': 'nv_gpu_utilization',
      '{{gpu_uuid}} memory': 'nv_gpu_memory_used_bytes / nv_gpu_memory_total_bytes',
    }),
  ],
});
