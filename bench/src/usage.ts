import { readdirSync, readFileSync, readlinkSync, statSync, writeFileSync } from 'node:fs';

/** /proc counts CPU time in hundredths of a second, whatever the kernel's own tick. */
const tickMs = 10;

export interface ResourceUsage {
  /** User and system time of every thread. */
  cpuMs: number;
  /** The part of that spent on each process's first thread, where its event loop runs. */
  mainThreadMs: number;
  /** The sum of each process's peak resident size, with the program that they all map counted once. */
  peakBytes: number;
  /** Files held open in /dev/shm. Pages written with write() count in no resident size. */
  sharedBytes: number;
}

/** Starts to meter a process and its descendants. The function returned reads the meter. */
export function startMeter(root: number): () => ResourceUsage {
  const before = processTree(root);
  // "5" sets the peak resident size back to the present one.
  for (const { pid } of before) writeFileSync(`/proc/${pid}/clear_refs`, '5');
  const mainThreadsBefore = sum(before.map(({ pid }) => mainThreadMs(pid)));

  return () => {
    const after = processTree(root);
    const pids = after.map(({ pid }) => pid);
    return {
      cpuMs: sum(after.map(({ cpuMs }) => cpuMs)) - sum(before.map(({ cpuMs }) => cpuMs)),
      mainThreadMs: sum(pids.map(mainThreadMs)) - mainThreadsBefore,
      peakBytes:
        sum(pids.map(ownPeakBytes)) + Math.max(...pids.map((pid) => statusBytes(pid, 'RssFile'))),
      sharedBytes: sum([...new Map(pids.flatMap(sharedFiles)).values()]),
    };
  };
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

interface Process {
  pid: number;
  parent: number;
  cpuMs: number;
}

function processTree(root: number): Process[] {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => unlessGone(() => readProcess(Number(name))));
  const found = all.filter(({ pid }) => pid === root);
  if (found.length === 0) throw new Error(`Process ${root} has ended`);
  for (const { pid } of found) found.push(...all.filter(({ parent }) => parent === pid));
  return found;
}

function readProcess(pid: number): Process[] {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  // The name may hold spaces, so fields are counted from its end. See proc_pid_stat(5).
  const fields = stat
    .slice(stat.lastIndexOf(')') + 2)
    .split(' ')
    .map(Number);
  // utime and stime, then the same for the children that have ended.
  return [{ pid, parent: Number(fields[1]), cpuMs: sum(fields.slice(11, 15)) * tickMs }];
}

function mainThreadMs(pid: number): number {
  const [nanoseconds] = readFileSync(`/proc/${pid}/task/${pid}/schedstat`, 'utf8').split(' ');
  return Number(nanoseconds) / 1e6;
}

/** Without mapped files: those in /dev/shm are counted by their size instead. */
function ownPeakBytes(pid: number): number {
  return statusBytes(pid, 'VmHWM') - statusBytes(pid, 'RssFile') - statusBytes(pid, 'RssShmem');
}

function statusBytes(pid: number, field: string): number {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  return Number(new RegExp(`^${field}:\\s*(\\d+) kB`, 'm').exec(status)?.[1] ?? 0) * 1024;
}

function sharedFiles(pid: number): [path: string, bytes: number][] {
  return readdirSync(`/proc/${pid}/fd`).flatMap((descriptor) =>
    unlessGone<[string, number]>(() => {
      const link = `/proc/${pid}/fd/${descriptor}`;
      const path = readlinkSync(link);
      return path.startsWith('/dev/shm/') ? [[path, statSync(link).size]] : [];
    }),
  );
}

/** Processes and descriptors can vanish between being listed and being read. */
function unlessGone<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ESRCH') return [];
    throw error;
  }
}
