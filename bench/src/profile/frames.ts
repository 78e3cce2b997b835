import type { Profiler, Runtime } from 'node:inspector';
import { sum } from '../usage.ts';

export interface ThreadProfile {
  name: string;
  profile: Profiler.Profile;
}

/** A box of the flame graph. */
export interface Frame {
  name: string;
  /** Milliseconds, with those of its children. */
  value: number;
  children: Frame[];
}

/** A thread's calls without its idle time. Calls of one function from one caller are merged. */
export function flameOf({ name, profile }: ThreadProfile): Frame {
  const { nodes, samples = [], timeDeltas = [] } = profile;
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const selfMs = new Map<number, number>();
  for (const [index, id] of samples.entries()) {
    // A sample stands for the time until the next one.
    selfMs.set(id, (selfMs.get(id) ?? 0) + Math.max(0, timeDeltas[index + 1] ?? 0) / 1000);
  }

  const merge = (label: string, same: Profiler.ProfileNode[]): Frame => {
    const callees = new Map<string, Profiler.ProfileNode[]>();
    for (const callee of same.flatMap(({ children = [] }) =>
      children.flatMap((id) => byId.get(id) ?? []),
    )) {
      const calleeLabel = labelOf(callee.callFrame);
      callees.set(calleeLabel, [...(callees.get(calleeLabel) ?? []), callee]);
    }
    const children = [...callees].map((each) => merge(...each)).filter(({ value }) => value > 0);
    const own = same.filter(({ callFrame }) => isWork(callFrame));
    const ownMs = sum(own.map(({ id }) => selfMs.get(id) ?? 0));
    return { name: label, value: ownMs + totalOf(children), children };
  };
  return merge(name, nodes.slice(0, 1));
}

/** Each function's own time, most first. A native one's name says little, so its caller is added. */
export function selfTimes(thread: Frame): [name: string, ms: number][] {
  const times = new Map<string, number>();
  const visit = ({ name, value, children }: Frame, caller?: string): void => {
    const isNative = !/:\d+$/.test(name);
    const label = isNative && caller ? `${name}, from ${caller}` : name;
    times.set(label, (times.get(label) ?? 0) + value - totalOf(children));
    for (const child of children) visit(child, isNative ? caller : name);
  };
  for (const child of thread.children) visit(child);
  return [...times].sort((a, b) => b[1] - a[1]);
}

export function totalOf(frames: Frame[]): number {
  return sum(frames.map(({ value }) => value));
}

function isWork({ functionName, url }: Runtime.CallFrame): boolean {
  // A Piscina worker without a task sleeps in atomicsWaitLoop, which V8 counts as running.
  const isWaiting = functionName === '(idle)' || functionName === 'atomicsWaitLoop';
  return !isWaiting && url !== 'node:inspector';
}

function labelOf({ functionName, url, lineNumber }: Runtime.CallFrame): string {
  const name = functionName || '(anonymous)';
  if (!url || url.startsWith('wasm:')) return name;
  const file = url.replace(/^.*\/node_modules\/|^.*\/(?=(apps|packages)\/)/, '');
  return `${name} ${file}:${lineNumber + 1}`;
}
