import { script } from './script.ts';

const test = script('chat');

export const options = test.options;
export default test.iteration;
