import type { Grant } from '@conch/pipeline';

/** Who sent a request. It is plain data without secrets, so it may be logged or stored. */
export interface Caller extends Grant {
  /** The same for a key in every process and after a restart. It does not reveal the key. */
  readonly id: string;
  readonly name: string;
  readonly admin: boolean;
}

/** Everyone, while no keys are set. */
export const anonymous: Caller = { id: 'anonymous', name: 'anonymous', admin: true };

/** Someone on an open route without a valid key, while keys are set. */
export const stranger: Caller = { id: 'stranger', name: 'stranger', admin: false, models: [] };
