import { stepsIn } from '@conch/pipeline/steps';
import { rankClasses } from '@conch/vision';

export const rank = stepsIn(import.meta.url)('decode', rankClasses);
