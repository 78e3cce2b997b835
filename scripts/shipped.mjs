// What the installable package holds and depends on, worked out from the workspace's packages.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './toolchain.mjs';

/**
 * @typedef {Record<string, string>} Ranges
 * @typedef {{ name: string, files?: string[], dependencies?: Ranges, optionalDependencies?: Ranges }} Manifest
 */

/** Libraries that npm must not install, since it would ignore pnpm-workspace.yaml's precautions. */
const keptFromNpm = [
  // Its script compiles on Node 20. The package holds the one library that Conch uses from it.
  '@julusian/jpeg-turbo',
  // These bring CUDA and Vulkan. The engine installs them without, when it is first needed.
  'node-llama-cpp',
  'onnxruntime-node',
];

const optional = [
  // Where it has no binary its install fails, and Conch decodes with sharp.
  'koffi',
  // It holds an HEVC decoder, which some deployers must leave out. Then HEIC is refused.
  'libheif-js',
];

/**
 * @param {string} folder
 * @returns {Manifest}
 */
export function manifestIn(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** @returns {{ folder: string, manifest: Manifest }[]} */
export function shippedPackages() {
  return ['apps', 'packages']
    .flatMap((parent) => readdirSync(join(root, parent)).map((name) => join(root, parent, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, manifest: manifestIn(folder) }))
    .filter(({ manifest }) => manifest.name !== '@conch/testkit');
}

/**
 * What the root package.json must list. It is committed, because npm reads a git dependency's
 * list before it runs any script.
 * @returns {{ dependencies: Ranges, optionalDependencies: Ranges }}
 */
export function neededDependencies() {
  /** @type {Map<string, string>} */
  const ranges = new Map();
  for (const { manifest } of shippedPackages()) {
    const needs = { ...manifest.dependencies, ...manifest.optionalDependencies };
    for (const [name, range] of Object.entries(needs)) {
      if (name.startsWith('@conch/') || keptFromNpm.includes(name)) continue;
      const other = ranges.get(name) ?? range;
      if (other !== range) {
        throw new Error(`${manifest.name} wants ${name} ${range}, and another package ${other}.`);
      }
      ranges.set(name, range);
    }
  }
  const sorted = [...ranges].sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    dependencies: Object.fromEntries(sorted.filter(([name]) => !optional.includes(name))),
    optionalDependencies: Object.fromEntries(sorted.filter(([name]) => optional.includes(name))),
  };
}
