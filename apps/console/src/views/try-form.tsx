import type { ConchClient, ModelUsage } from '@conch/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useLoad } from '../lib/hooks.ts';
import { Command, Drop, withoutReload } from '../ui/controls.tsx';
import { Failure, Loading } from '../ui/notices.tsx';

type Options = Record<string, { default?: unknown; description?: string }>;

/** A form for a model of any task, made from its contract: a photo with options, or a JSON body. */
export function TryForm({ conch, usage }: { conch: ConchClient; usage: ModelUsage }): VNode {
  const [photo, setPhoto] = useState<File>();
  const [sent, setSent] = useState<Record<string, FormDataEntryValue>>();
  const { value, error, busy } = useLoad(
    sent &&
      (async (signal) => {
        const { body, ...options } = sent;
        const input = photo ?? JSON.parse(String(body));
        return conch.run(input, { ...options, model: usage.model, signal });
      }),
    [sent],
  );
  const options = Object.entries(usage.options.properties as Options);
  const submit = withoutReload((form) => setSent(Object.fromEntries(new FormData(form))));
  return (
    <form class="stack tight" onSubmit={submit}>
      {usage.input === 'image' ? (
        <>
          <Drop label="Choose a photo" accept="image/*" onFiles={([file]) => setPhoto(file)}>
            <p>{photo?.name ?? 'Drop a photo'}</p>
          </Drop>
          {options
            .filter(([name]) => name !== 'model')
            .map(([name, option]) => (
              <label key={name} class="field" title={option.description}>
                {name}
                <input name={name} placeholder={String(option.default ?? '')} />
              </label>
            ))}
        </>
      ) : (
        <label class="field">
          JSON body
          <textarea name="body" rows={4} defaultValue={JSON.stringify(usage.example)} />
        </label>
      )}
      <button type="submit" class="primary" disabled={busy || (usage.input === 'image' && !photo)}>
        Run
      </button>
      {busy && <Loading>Running…</Loading>}
      <Failure error={error} />
      {value && !busy && !error && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <section class="reply" aria-label="Reply" tabIndex={0}>
          <Command text={JSON.stringify(value, null, 2)} />
        </section>
      )}
    </form>
  );
}
