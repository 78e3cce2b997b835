import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { KeyPrompt } from './key-prompt.tsx';
import { useHash, useLoad } from './lib/hooks.ts';
import { connect, needsKey, storedKey } from './lib/session.ts';
import { Failure, Loading, Status } from './ui/notices.tsx';
import { Activity } from './views/activity.tsx';
import { Chat } from './views/chat.tsx';
import { Embeddings } from './views/embeddings.tsx';
import { Jobs } from './views/jobs.tsx';
import { Log } from './views/log.tsx';
import { Models } from './views/models.tsx';
import { Photo } from './views/photo.tsx';
import { ClassifyText, Rerank } from './views/text.tsx';

const views = [
  { title: 'Models', View: Models, about: 'What this gateway serves, and how to call it.' },
  { title: 'Photo', View: Photo, about: 'Detect objects in a photo, or classify it.' },
  { title: 'Chat', View: Chat, about: 'Talk to a language model as it streams.' },
  { title: 'Embeddings', View: Embeddings, about: 'See how close sentences are in meaning.' },
  { title: 'Rerank', View: Rerank, about: 'Order documents by how well they answer a query.' },
  { title: 'Classify', View: ClassifyText, about: 'Sort texts into a model’s classes.' },
  { title: 'Jobs', View: Jobs, about: 'Run many items in the background.' },
  { title: 'Activity', View: Activity, about: 'Inference requests, across all processes.' },
  { title: 'Log', View: Log, about: 'Every process’s lines as they are written, newest first.' },
] as const;

const healthEveryMs = 5000;

export function App(): VNode {
  const [key, setKey] = useState(storedKey.read);
  const changeKey = (next: string): void => {
    storedKey.write(next);
    setKey(next);
  };
  // Nothing that one key loaded is shown to the next.
  return <Console key={key} apiKey={key} onKey={changeKey} />;
}

function Console({ apiKey, onKey }: { apiKey: string; onKey(key: string): void }): VNode {
  const conch = useMemo(() => connect(apiKey), [apiKey]);
  const { value: health, error } = useLoad((signal) => conch.health({ signal }), [], healthEveryMs);
  const hash = useHash();
  const current = views.find(({ title }) => title.toLowerCase() === hash) ?? views[0];
  const opened = useRef(new Set<string>()).current.add(current.title);
  const locked = health !== undefined && needsKey(health);
  const served = health && !locked ? JSON.stringify(health.models) : undefined;
  const usage = useLoad(served ? (signal) => conch.tasks({ signal }) : undefined, [served]).value;
  useEffect(() => {
    document.title = `${current.title} · Conch`;
  }, [current]);

  return (
    <>
      <header class="top">
        <span class="brand">
          <img src="console/icon.svg" alt="" width="26" height="26" />
          Conch
        </span>
        <nav aria-label="Views" hidden={locked}>
          {views.map(({ title }) => (
            <a
              key={title}
              href={`#${title.toLowerCase()}`}
              aria-current={title === current.title && 'page'}
            >
              {title}
            </a>
          ))}
        </nav>
        <span class="row aside">
          {error ? <Status is="unreachable" /> : health && <Status is={health.status} />}
          <a href="docs">API</a>
          {apiKey && !locked && (
            <button type="button" class="small" onClick={() => onKey('')}>
              Forget key
            </button>
          )}
        </span>
      </header>
      <main class="stack">
        <Failure error={error} next="Check that Conch is running. This page keeps trying." />
        {!usage && !locked && !error && <Loading>Connecting to Conch…</Loading>}
        {locked && <KeyPrompt onKey={onKey} />}
        {health &&
          usage &&
          !locked &&
          views
            .filter(({ title }) => opened.has(title))
            .map(({ title, about, View }) => (
              <div key={title} class="stack view" hidden={title !== current.title}>
                <div>
                  <h1>{title}</h1>
                  <p class="muted">{about}</p>
                </div>
                <View
                  conch={conch}
                  health={health}
                  usage={usage.data}
                  active={title === current.title}
                  keyed={apiKey !== ''}
                />
              </div>
            ))}
      </main>
    </>
  );
}
