export * from './datatypes.ts';
export * from './elements.ts';
export * from './half.ts';
export { mapFile, unmapFile } from './mapping.ts';
export * from './storage.ts';
export * from './tensor.ts';
