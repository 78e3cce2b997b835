export * from './buffer-pool.ts';
export * from './errors.ts';
export * from './idle-timer.ts';
export * from './logger.ts';
export * from './semaphore.ts';
export * from './units.ts';
export * from './validation.ts';
export * from './wording.ts';
