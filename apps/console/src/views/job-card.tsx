import type { ConchClient, FileFormat, Job } from '@conch/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../lib/format.ts';
import { Failure, Status } from '../ui/notices.tsx';

interface Props {
  conch: ConchClient;
  job: Job;
  onChange(): void;
}

export function JobCard({ conch, job, onChange }: Props): VNode {
  const { id, model, status, done, failed, total, created_at } = job;
  const [state, setState] = useState<{ busy?: boolean; error?: Error }>({});
  const action = (label: string, act: () => Promise<unknown>, possible = true): VNode => (
    <button
      type="button"
      class="small"
      disabled={!possible || state.busy}
      onClick={() => {
        setState({ busy: true });
        void act()
          .then(
            () => setState({}),
            (error: Error) => setState({ error }),
          )
          .then(onChange);
      }}
    >
      {label}
    </button>
  );
  const remove = async (): Promise<unknown> =>
    confirm('Delete this job and its results?') && conch.jobs.delete(id);
  return (
    <article class="card stack tight">
      <header class="row">
        <h2>{model}</h2>
        <small class="grow">{new Date(created_at).toLocaleString()}</small>
        <Status is={status} />
      </header>
      <progress
        class={status === 'completed' ? 'hue-1' : undefined}
        value={done}
        max={total || 1}
        aria-label="Items done"
      />
      <div class="row">
        <span class="grow">
          {done.toLocaleString('en')} of {counted(total, 'item')}
          {failed > 0 && <span class="bad">, {failed.toLocaleString('en')} failed</span>}
        </span>
        <span class="row">
          {action('Save CSV', () => download(conch, id, 'csv'), done > 0)}
          {action('Save JSONL', () => download(conch, id, 'jsonl'), done > 0)}
          {status === 'queued' || status === 'running'
            ? action('Cancel', () => conch.jobs.cancel(id))
            : action('Delete', remove)}
        </span>
      </div>
      <small>
        <code>{id}</code>
      </small>
      <Failure error={state.error ?? job.error} />
    </article>
  );
}

/** The rows so far. A plain link could not send the key in a header. */
async function download(conch: ConchClient, id: string, format: FileFormat): Promise<void> {
  const parts: BlobPart[] = [];
  for await (const bytes of await conch.jobs.resultsFile(id, { format, follow: false }))
    parts.push(bytes);
  const href = URL.createObjectURL(new Blob(parts, { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: `${id}.${format}` }).click();
  // Browsers do not say when they have read it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
