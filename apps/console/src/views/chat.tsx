import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Turn, useConversation } from '../lib/conversation.ts';
import { duration, figure } from '../lib/format.ts';
import { useModel } from '../lib/hooks.ts';
import type { ViewProps } from '../lib/session.ts';
import { ModelPicker, withoutReload } from '../ui/controls.tsx';
import { Empty, Failure, Loading, NoModel } from '../ui/notices.tsx';

const opener = 'What is the capital of France?';

export function Chat({ conch, health }: ViewProps): VNode {
  const choice = useModel(health.models, ['generate']);
  const { turns, ask, stop, clear } = useConversation(conch);
  const [draft, setDraft] = useState('');
  const transcript = useRef<HTMLDivElement>(null);
  // The transcript is laid out from its end, where it then stays unless the reader scrolls away.
  useEffect(() => transcript.current?.scrollTo(0, 0), [turns.length]);
  const { model } = choice;
  if (!model) return <NoModel task="generate" />;

  const streaming = turns.some(({ ending }) => !ending);
  const send = withoutReload(() => {
    if (streaming || draft.trim() === '') return;
    void ask(model.name, draft.trim());
    setDraft('');
  });
  return (
    <div class="card stack chat">
      <div class="spread">
        <ModelPicker {...choice} />
        <button type="button" disabled={streaming || turns.length === 0} onClick={clear}>
          New chat
        </button>
      </div>
      <div
        class="transcript"
        role="log"
        aria-label="Conversation"
        aria-busy={streaming}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
        ref={transcript}
      >
        {turns.length === 0 ? (
          <Empty title="Ask something">
            <button type="button" onClick={() => void ask(model.name, opener)}>
              {opener}
            </button>
          </Empty>
        ) : (
          <div class="stack">
            {turns.map((turn, index) => (
              <Exchange key={index} {...turn} />
            ))}
          </div>
        )}
      </div>
      <form class="composer" onSubmit={send}>
        <textarea
          aria-label="Message"
          placeholder="Write a message"
          rows={1}
          value={draft}
          onInput={(event) => setDraft(event.currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) send(event);
          }}
        />
        <button type="button" class="primary" onClick={streaming ? stop : send}>
          {streaming ? 'Stop' : 'Send'}
        </button>
      </form>
    </div>
  );
}

function Exchange(turn: Turn): VNode {
  const { model, question, reasoning, answer, firstTokenMs, tokensPerSecond, ending } = turn;
  const notes = [
    model,
    firstTokenMs !== undefined && `first token in ${duration(firstTokenMs)}`,
    tokensPerSecond !== undefined && `${figure(tokensPerSecond)} tokens/s`,
    ending === 'stopped' && 'stopped',
    ending === 'length' && 'cut off at the token limit',
  ];
  return (
    <>
      <p class="question">{question}</p>
      <div class="stack tight">
        {reasoning && (
          <details class="muted" open={!answer}>
            <summary>Thinking</summary>
            <p class="answer">{reasoning}</p>
          </details>
        )}
        {answer ? (
          <p class="answer">{answer}</p>
        ) : (
          !ending && !reasoning && <Loading>Waiting for the first token…</Loading>
        )}
        {ending instanceof Error && (
          <Failure error={ending} next="Ask again, or start a new chat." />
        )}
        <small>{notes.filter(Boolean).join(' · ')}</small>
      </div>
    </>
  );
}
