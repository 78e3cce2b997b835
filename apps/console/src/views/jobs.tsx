import { ConchClientError } from '@conch/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../lib/format.ts';
import { useLoad, useModel } from '../lib/hooks.ts';
import type { ViewProps } from '../lib/session.ts';
import { Drop, ModelPicker, withoutReload } from '../ui/controls.tsx';
import { Empty, Failure, Loading, NoModel } from '../ui/notices.tsx';
import { JobCard } from './job-card.tsx';

const listEveryMs = 1500;

export function Jobs({ conch, health, usage, active }: ViewProps): VNode {
  const tasks = usage.filter(({ input }) => input !== 'tensors').map(({ task }) => task);
  const choice = useModel(health.models, tasks);
  const { model } = choice;
  const [files, setFiles] = useState<File[]>([]);
  const [column, setColumn] = useState('');
  const [upload, setUpload] = useState<{ busy?: boolean; error?: Error }>({});
  const [changes, setChanges] = useState(0);
  const refresh = (): void => setChanges((count) => count + 1);
  const list = useLoad(
    active ? (signal) => conch.jobs.list({ signal }) : undefined,
    [changes],
    listEveryMs,
  );
  if (!model) return <NoModel task="embed" />;
  if (list.error instanceof ConchClientError && list.error.meta?.status === 501)
    return <Empty title="Jobs are off">{list.error.message}</Empty>;

  const takesPhotos = usage.some((own) => own.model === model.name && own.input === 'image');
  const create = async (): Promise<void> => {
    setUpload({ busy: true });
    await conch.jobs.create(files, {
      model: model.name,
      column: (!takesPhotos && column) || undefined,
    });
    setUpload({});
    setFiles([]);
    refresh();
  };
  const submit = withoutReload(() => void create().catch((error: Error) => setUpload({ error })));
  return (
    <div class="split form-first">
      <form class="card stack" onSubmit={submit}>
        <ModelPicker {...choice} />
        <Drop label="Choose files" multiple onFiles={setFiles}>
          <p>
            {files.length > 1
              ? counted(files.length, 'file')
              : (files[0]?.name ??
                (takesPhotos ? 'Drop photos or a zip' : 'Drop a CSV, JSON Lines or text files'))}
          </p>
        </Drop>
        {!takesPhotos && (
          <label class="field">
            Text column of a CSV
            <input
              placeholder="input, text or prompt"
              value={column}
              onInput={(event) => setColumn(event.currentTarget.value)}
            />
          </label>
        )}
        <button type="submit" class="primary" disabled={files.length === 0 || upload.busy}>
          {upload.busy ? 'Uploading…' : 'Start job'}
        </button>
        <Failure error={upload.error} />
      </form>
      <div class="stack">
        <Failure error={list.error} next="This list keeps trying." />
        {!list.value && !list.error && <Loading>Reading the jobs…</Loading>}
        {list.value?.jobs.length === 0 && (
          <Empty title="No jobs yet">
            Choose a model and some files. A job goes on after you close this page.
          </Empty>
        )}
        {list.value?.jobs.map((job) => (
          <JobCard key={job.id} conch={conch} job={job} onChange={refresh} />
        ))}
        {list.value?.next && <small>These are the newest. GET /v1/jobs lists the rest.</small>}
      </div>
    </div>
  );
}
