import type { ConchClient, ReplyMeta } from '@conch/client';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useLoad, useModel } from '../lib/hooks.ts';
import type { ViewProps } from '../lib/session.ts';
import { ModelPicker, withoutReload } from '../ui/controls.tsx';
import { Empty, Failure, Loading, NoModel } from '../ui/notices.tsx';
import { Timing } from '../ui/timing.tsx';

interface Asked {
  query: string;
  texts: string[];
}

interface TextTask {
  name: string;
  /** The button's word, and the label of the texts. */
  verb: string;
  noun: string;
  /** What stands in place of the result while it loads, and after a failure. */
  waiting?: string;
  advice?: string;
  example: Asked;
  run(
    conch: ConchClient,
    asked: Asked,
    options: { model: string; signal: AbortSignal },
  ): Promise<{ result: ComponentChildren; meta: ReplyMeta }>;
}

/** Makes a view with a form for some texts, and beside it what a model makes of them. */
export function textView(task: TextTask): (props: ViewProps) => VNode {
  const { waiting = 'Scoring…', advice = 'Check the texts and the model, then try again.' } = task;
  return function TextView({ conch, health }) {
    const choice = useModel(health.models, [task.name]);
    const { model } = choice;
    const [query, setQuery] = useState(task.example.query);
    const [draft, setDraft] = useState(task.example.texts.join('\n'));
    const [asked, setAsked] = useState(task.example);
    const { value, error, busy } = useLoad(
      model && ((signal) => task.run(conch, asked, { model: model.name, signal })),
      [asked, model?.name, model?.ready],
    );
    if (!model) return <NoModel task={task.name} />;

    const texts = draft.split('\n').filter((line) => line.trim() !== '');
    const shown = error ? undefined : value;
    return (
      <div class="split form-first">
        <form class="card stack" onSubmit={withoutReload(() => setAsked({ query, texts }))}>
          <ModelPicker {...choice} />
          {task.example.query && (
            <label class="field">
              Query
              <input value={query} onInput={(event) => setQuery(event.currentTarget.value)} />
            </label>
          )}
          <label class="field">
            {task.noun}, one a line
            <textarea
              rows={7}
              value={draft}
              onInput={(event) => setDraft(event.currentTarget.value)}
            />
          </label>
          <button type="submit" class="primary">
            {task.verb}
          </button>
          <Failure error={error} />
          {shown && <Timing meta={shown.meta} />}
        </form>
        <section class="card stack" aria-busy={busy}>
          {shown?.result}
          {!shown && busy && <Loading>{waiting}</Loading>}
          {!shown && !busy && <Empty title="Nothing to show">{advice}</Empty>}
        </section>
      </div>
    );
  };
}
