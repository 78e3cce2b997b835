import { availableParallelism, cpus, loadavg, release, totalmem, type } from 'node:os';

export function describeMachine(
  sharing = 'The load driver, the gateways and Triton all share it.',
): string {
  const cores = `${availableParallelism()} cores of ${cpus()[0]?.model ?? process.arch}`;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB of memory`;
  return [
    `Machine: ${cores}, ${memory}, ${type()} ${release()}, Node ${process.versions.node}.`,
    `Its load average at the start was ${loadavg()[0]?.toFixed(2)}.`,
    sharing,
  ].join(' ');
}
