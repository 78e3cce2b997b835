import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { sharedData } from './checkout.ts';
import { findChromium, findNginx } from './programs.ts';
import { machinePython } from './python-env.ts';

export interface OutsidePart {
  isPresent(): boolean;
  howToGet: string;
  /** A variable that lets the part be missing even where parts are required. */
  waivedBy?: string;
}

/** What tests need from the machine and cannot install by themselves. */
const parts = {
  triton: {
    isPresent: () =>
      process.arch === 'x64' &&
      hasGlibc(2, 35) &&
      ['3.11', '3.12'].includes(machinePython().version),
    howToGet:
      "NVIDIA's wheel runs on Linux x86-64 with glibc 2.35 or later and Python 3.11 or 3.12",
  },
  valkey: {
    isPresent: () => process.arch === 'x64' && hasGlibc(2, 28),
    howToGet: 'its wheel runs on Linux x86-64 with glibc 2.28 or later',
  },
  'shared-data': {
    isPresent: () => existsSync(sharedData()),
    howToGet: 'fill ../shared/data as docs/testing.md describes',
    waivedBy: 'CONCH_TEST_WAIVE_SHARED_DATA',
  },
  'shared-memory': {
    isPresent: () => existsSync('/dev/shm'),
    howToGet: 'run on Linux, with /dev/shm mounted',
  },
  chromium: {
    isPresent: () => findChromium() !== undefined,
    howToGet: "install Debian's chromium",
  },
  nginx: {
    isPresent: () => findNginx() !== undefined,
    howToGet: "install Debian's nginx-light",
  },
  prometheus: {
    isPresent: () =>
      ['prometheus', 'promtool'].every((name) => spawnSync(name, ['--version']).status === 0),
    howToGet: "install Debian's prometheus",
  },
  'mount-namespaces': {
    isPresent: () => spawnSync('unshare', ['--map-root-user', '--mount', 'true']).status === 0,
    howToGet: 'run on Linux, with unprivileged user namespaces allowed',
  },
} satisfies Record<string, OutsidePart>;

export type Part = keyof typeof parts;

export interface Absence {
  /** Names each missing part and how to get it. */
  reason: string;
  fatal: boolean;
}

/** Says which of the parts this machine lacks, or nothing if it has them all. */
export function findAbsence(needed: Part[]): Absence | undefined {
  return judgeAbsence(Object.fromEntries(needed.map((name) => [name, parts[name]])), process.env);
}

export function judgeAbsence(
  needed: Record<string, OutsidePart>,
  env: NodeJS.ProcessEnv,
): Absence | undefined {
  const missing = Object.entries(needed).filter(([, part]) => !part.isPresent());
  if (missing.length === 0) return undefined;
  const isWaived = ({ waivedBy }: OutsidePart) => waivedBy !== undefined && env[waivedBy] === '1';
  return {
    reason: missing.map(([name, part]) => `${name} is missing: ${part.howToGet}`).join('; '),
    fatal: env.CONCH_TEST_REQUIRE_PARTS === '1' && !missing.every(([, part]) => isWaived(part)),
  };
}

function hasGlibc(major: number, minor: number): boolean {
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  const [hasMajor = 0, hasMinor = 0] = header.glibcVersionRuntime?.split('.').map(Number) ?? [];
  return hasMajor > major || (hasMajor === major && hasMinor >= minor);
}
