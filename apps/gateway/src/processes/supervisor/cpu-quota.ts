import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

/** Each pool's share of the CPUs that Conch may use. */
export function workersPerProcess(processes: number, cpus = cpuQuota()): number {
  return Math.max(1, Math.floor(cpus / processes));
}

/** Node 20 counts the cores that a process may run on, but not the time that it may spend there. */
function cpuQuota(): number {
  return Math.min(availableParallelism(), cgroupQuota('/'));
}

/** In CPUs: the tightest quota of this process's cgroup and those above it, in version 1 or 2. */
export function cgroupQuota(root: string): number {
  const quotas = read(root, 'proc/self/cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, group = ''] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
      if (controllers === '') return ancestors(join(root, 'sys/fs/cgroup'), group).map(quotaInV2);
      if (!controllers?.split(',').includes('cpu')) return [];
      return ancestors(join(root, 'sys/fs/cgroup/cpu'), group).map(quotaInV1);
    });
  // No limit reads as "max", as -1, or as a missing file.
  return Math.min(...quotas.filter((quota) => quota > 0));
}

/** Includes the mount itself, which in a container is the group, whatever the host calls it. */
function ancestors(mount: string, group: string): string[] {
  const names = group.split('/');
  return names.map((_, depth) => join(mount, ...names.slice(0, depth + 1)));
}

function quotaInV2(folder: string): number {
  const [quota, period] = read(folder, 'cpu.max').split(' ');
  return Number(quota) / Number(period);
}

function quotaInV1(folder: string): number {
  return Number(read(folder, 'cpu.cfs_quota_us')) / Number(read(folder, 'cpu.cfs_period_us'));
}

function read(folder: string, file: string): string {
  try {
    return readFileSync(join(folder, file), 'utf8');
  } catch {
    return '';
  }
}
