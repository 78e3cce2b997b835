import { script } from './script.ts';

const test = script('embeddings');

export const options = test.options;
export default test.iteration;
