import type { ConchClient, ReplyMeta } from '@conch/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useLoad, useModel } from '../lib/hooks.ts';
import type { ViewProps } from '../lib/session.ts';
import { ModelPicker } from '../ui/controls.tsx';
import { Empty, Failure, Loading, NoModel } from '../ui/notices.tsx';
import { Timing } from '../ui/timing.tsx';

interface Asked {
  query: string;
  texts: string[];
}

/** Labels with their scores, best first, under a title. */
interface Scores {
  title: string;
  rows: { label: string; score: number }[];
}

interface Task {
  name: string;
  /** The button's word, and the label of the texts. */
  verb: string;
  noun: string;
  example: Asked;
  run(
    conch: ConchClient,
    asked: Asked,
    options: { model: string; signal: AbortSignal },
  ): Promise<{ lists: Scores[]; meta: ReplyMeta }>;
}

const rerank: Task = {
  name: 'rerank',
  verb: 'Rank',
  noun: 'Documents',
  example: {
    query: 'Where do conchs live?',
    texts: [
      'The train to Leeds leaves at noon.',
      'A conch shell can be blown like a horn.',
      'Queen conchs live in shallow seagrass beds of the Caribbean.',
    ],
  },
  async run(conch, { query, texts }, options) {
    const { results, meta } = await conch.rerank(query, texts, options);
    const rows = results.map(({ index, relevance_score: score }) => ({
      label: texts[index] as string,
      score,
    }));
    return { lists: [{ title: query, rows }], meta };
  },
};

const classify: Task = {
  name: 'classify_text',
  verb: 'Classify',
  noun: 'Texts',
  example: { query: '', texts: ['What a lovely day!', 'The parcel came late, and broken.'] },
  async run(conch, { texts }, options) {
    const { results, meta } = await conch.classifyText(texts, options);
    const lists = results.map(({ index, predictions }) => ({
      title: texts[index] as string,
      rows: predictions.map(({ class_name: label, confidence: score }) => ({ label, score })),
    }));
    return { lists, meta };
  },
};

export function Rerank(props: ViewProps): VNode {
  return <ScoredTexts {...props} task={rerank} />;
}

export function ClassifyText(props: ViewProps): VNode {
  return <ScoredTexts {...props} task={classify} />;
}

function ScoredTexts({ conch, health, task }: ViewProps & { task: Task }): VNode {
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

  const submit = (event: Event): void => {
    event.preventDefault();
    setAsked({ query, texts: draft.split('\n').filter((line) => line.trim() !== '') });
  };
  const shown = error ? undefined : value;
  return (
    <div class="split form-first">
      <form class="card stack" onSubmit={submit}>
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
        {shown ? (
          shown.lists.map((list, index) => <ScoreList key={index} {...list} />)
        ) : busy ? (
          <Loading>Scoring…</Loading>
        ) : (
          <Empty title="Nothing to show">Check the texts and the model, then try again.</Empty>
        )}
      </section>
    </div>
  );
}

function ScoreList({ title, rows }: Scores): VNode {
  return (
    <div class="stack tight">
      <h2>{title}</h2>
      <ol class="findings scores">
        {rows.map(({ label, score }, index) => (
          <li key={index} class="hue-0">
            <span>{label}</span>
            <progress value={score} aria-hidden="true" />
            <span>{score.toFixed(3)}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}
