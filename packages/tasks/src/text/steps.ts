import { stepsIn } from '@conch/pipeline/steps';
import { tokenizeTexts, writeTokenInputs } from '@conch/text/encoder';

const step = stepsIn(import.meta.url);
export const tokenize = step('encode', tokenizeTexts);
/** Sending a worker the tokens would take as long as writing them does. */
export const writeInputs = step('encode', writeTokenInputs, { inlineSize: 1024 * 1024 });
