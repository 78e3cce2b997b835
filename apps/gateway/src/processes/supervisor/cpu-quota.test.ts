import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { temporaryFolder } from '@conch/testkit';
import { expect, test } from 'vitest';
import { cgroupQuota, workersPerProcess } from './cpu-quota.ts';

const v1 = (quota) => ({
  'cpu/cpu.cfs_quota_us': `${quota}\n`,
  'cpu/cpu.cfs_period_us': '100000\n',
});

test.each([
  ['version 2 in a container', '0::/\n', { 'cpu.max': '250000 100000\n' }, 2.5],
  ['version 2 without a limit', '0::/\n', { 'cpu.max': 'max 100000\n' }, Infinity],
  [
    'a tighter parent',
    '0::/pods/conch\n',
    { 'pods/cpu.max': '100000 50000\n', 'pods/conch/cpu.max': '800000 100000\n' },
    2,
  ],
  ["version 1 under the host's name", '5:cpuset:/\n4:cpu,cpuacct:/docker/1\n', v1(50000), 0.5],
  ['version 1 without a limit', '1:cpu:/\n0::/\n', v1(-1), Infinity],
  ['no cgroups', '', {}, Infinity],
])('reads the quota with %s', (_name, groups, files, cpus) => {
  const root = temporaryFolder('cgroup');
  const write = (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  };
  write(join(root, 'proc/self/cgroup'), groups);
  for (const [path, text] of Object.entries(files)) write(join(root, 'sys/fs/cgroup', path), text);
  expect(cgroupQuota(root)).toBe(cpus);
});

test.each([
  [8, 1, 8],
  [8, 3, 2],
  [2.5, 1, 2],
  [0.5, 4, 1],
])('%d CPUs over %d processes give each %d workers', (cpus, processes, workers) => {
  expect(workersPerProcess(processes, cpus)).toBe(workers);
});
