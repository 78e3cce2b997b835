import { stepsIn } from '@conch/pipeline/steps';
import { renderChat } from '@conch/text/chat';

export const render = stepsIn(import.meta.url)('encode', renderChat);
