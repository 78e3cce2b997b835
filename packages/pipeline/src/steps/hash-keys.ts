import { hashKey, type KeyPart } from '@conch/cache';

export function hashKeys(inputs: readonly (readonly KeyPart[])[]): string[] {
  return inputs.map(hashKey);
}
