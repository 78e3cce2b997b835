export { isNpy } from './header.ts';
export { readNpy } from './read.ts';
export { writeNpy } from './write.ts';
