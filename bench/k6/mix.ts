import { script } from './script.ts';

const test = script('mix');

export const options = test.options;
export default test.iteration;
