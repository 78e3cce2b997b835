import { stepsIn } from '@conch/pipeline/steps';
import { poolVectors, tokenizeTexts } from '@conch/text/embed';

const step = stepsIn(import.meta.url);
export const tokenize = step('encode', tokenizeTexts);
export const pool = step('decode', poolVectors, { inlineSize: 128 * 1024 });
