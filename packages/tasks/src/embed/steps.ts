import { stepsIn } from '@conch/pipeline/steps';
import { poolVectors } from '@conch/text/embed';

export const pool = stepsIn(import.meta.url)('decode', poolVectors, { inlineSize: 128 * 1024 });
