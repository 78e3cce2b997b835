import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../../..', import.meta.url));

/** A path in this checkout of the repository. */
export function inCheckout(...path: string[]): string {
  return join(root, ...path);
}

/** A path among the photos and weights that are kept beside the checkout, not in it. */
export function sharedData(...path: string[]): string {
  return inCheckout('..', 'shared', 'data', ...path);
}
