// The registry of tasks. Settings, routes, OpenAPI, batches, `check` and `init` all follow from it.
import type { Contract } from './contract.ts';

export * from './contract.ts';

const builtIn = [
  await import('./detect/contract.ts'),
  await import('./classify/contract.ts'),
  await import('./embed-image/contract.ts'),
  await import('./generate/contract.ts'),
  await import('./embed/contract.ts'),
  await import('./rerank/contract.ts'),
  await import('./classify-text/contract.ts'),
  await import('./raw/contract.ts'),
  await import('./custom/contract.ts'),
];

/** Another package may add its own, before the settings are read. */
export const contracts: Contract[] = builtIn.map(({ contract }) => contract);

/** The built-in contracts' types, by name. */
export type Contracts = { [C in (typeof builtIn)[number]['contract'] as C['name']]: C };

/** Undefined for a name from another release, as a stored job or a remote Conch may give. */
export function contractOf(task: string): Contract | undefined {
  return contracts.find(({ name }) => name === task);
}
