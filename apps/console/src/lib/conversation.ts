import type { ConchClient } from '@conch/client';
import { useEffect, useRef, useState } from 'preact/hooks';

export interface Turn {
  model: string;
  question: string;
  reasoning: string;
  answer: string;
  firstTokenMs?: number;
  tokensPerSecond?: number;
  /** Absent while the answer streams. */
  ending?: 'whole' | 'stopped' | 'length' | Error;
}

interface Conversation {
  turns: Turn[];
  ask(model: string, question: string): Promise<void>;
  stop(): void;
  clear(): void;
}

/** Small models, such as the demo's, ramble at the API's default of 1. */
const temperature = 0.2;

export function useConversation(conch: ConchClient): Conversation {
  const [turns, setTurns] = useState<Turn[]>([]);
  const stopper = useRef<AbortController | undefined>(undefined);
  const stop = (): void => stopper.current?.abort();
  useEffect(() => stop, []);

  async function ask(model: string, question: string): Promise<void> {
    stopper.current = new AbortController();
    const { signal } = stopper.current;
    let turn: Turn = { model, question, reasoning: '', answer: '' };
    const update = (change: Partial<Turn>): void => {
      turn = { ...turn, ...change };
      setTurns([...turns, turn]);
    };
    const messages = [
      ...turns
        .filter(({ answer }) => answer !== '')
        .flatMap((past) => [
          { role: 'user' as const, content: past.question },
          { role: 'assistant' as const, content: past.answer },
        ]),
      { role: 'user' as const, content: question },
    ];

    update({});
    const start = performance.now();
    let ending: Turn['ending'] = 'whole';
    let tokens = 0;
    try {
      for await (const { choices, usage } of await conch.chatStream({
        model,
        messages,
        temperature,
        signal,
      })) {
        const text = choices[0]?.delta.content ?? '';
        const thought = choices[0]?.delta.reasoning_content ?? '';
        if (choices[0]?.finish_reason === 'length') ending = 'length';
        if (!text && !thought && !usage) continue;
        // A chunk counts as one token until the backend gives its own count.
        tokens = usage?.completion_tokens ?? tokens + 1;
        const elapsedMs = performance.now() - start;
        const { firstTokenMs = elapsedMs } = turn;
        const seconds = (elapsedMs - firstTokenMs) / 1000;
        const tokensPerSecond = tokens > 1 && seconds > 0 ? (tokens - 1) / seconds : undefined;
        update({
          reasoning: turn.reasoning + thought,
          answer: turn.answer + text,
          firstTokenMs,
          tokensPerSecond,
        });
      }
    } catch (error) {
      ending = signal.aborted ? 'stopped' : (error as Error);
    }
    update({ ending });
  }

  return { turns, ask, stop, clear: () => setTurns([]) };
}
