import { script } from './script.ts';

const test = script('detect');

export const options = test.options;
export default test.iteration;
