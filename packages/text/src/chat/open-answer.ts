import type { Opening } from './thinking.ts';
import type { Traits } from './traits.ts';

/** How an answer begins: as the model likes, as JSON or thinking, or with no thinking. */
type Start = 'free' | 'json' | 'at-once';

/** Ends a prompt so that its answer can begin that way, and says where that leaves the model. */
export function openAnswer(
  prompt: string,
  { thinking, finalHeader }: Traits,
  start: Start,
): { prompt: string; isOpen: Opening } {
  if (thinking === 'channels')
    return start === 'free'
      ? { prompt, isOpen: false }
      : { prompt: prompt + finalHeader, isOpen: true };
  if (!prompt.trimEnd().endsWith(thinking.open)) return { prompt, isOpen: false };
  if (start !== 'at-once') return { prompt, isOpen: start === 'free' || 'unless-json' };
  const close = prompt.endsWith('\n') ? `\n${thinking.close}\n\n` : thinking.close;
  return { prompt: prompt + close, isOpen: false };
}
