import { hashKey, type KeyPart } from '@conch/cache';
import { stepsIn } from '../pool/step.ts';

export const hashKeys = stepsIn(import.meta.url)(
  'encode',
  (keys: readonly KeyPart[][]) => keys.map(hashKey),
  { inlineSize: 512 * 1024, untimed: true },
);
