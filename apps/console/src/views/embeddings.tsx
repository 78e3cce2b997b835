import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useLoad, useModel } from '../lib/hooks.ts';
import type { ViewProps } from '../lib/session.ts';
import { ModelPicker } from '../ui/controls.tsx';
import { Empty, Failure, Loading, NoModel } from '../ui/notices.tsx';
import { Timing } from '../ui/timing.tsx';

const examples = [
  'The cat sleeps on the sofa.',
  'A kitten naps on the couch.',
  'Interest rates rose again.',
  'The bank made loans dearer.',
  'We hiked up the mountain.',
];
const mostSentences = 12;

export function Embeddings({ conch, health }: ViewProps): VNode {
  const choice = useModel(health.models, ['embed']);
  const { model } = choice;
  const [draft, setDraft] = useState(examples.join('\n'));
  const [sentences, setSentences] = useState(examples);
  const { value, error, busy } = useLoad(
    model &&
      (async (signal) => {
        if (sentences.length < 2 || sentences.length > mostSentences)
          throw new Error(
            `The map takes 2 to ${mostSentences} sentences, and got ${sentences.length}.`,
          );
        return { sentences, reply: await conch.embed(sentences, { model: model.name, signal }) };
      }),
    [sentences, model?.name, model?.ready],
  );
  if (!model) return <NoModel task="embed" />;

  const compare = (event: Event): void => {
    event.preventDefault();
    setSentences(draft.split('\n').filter((line) => line.trim() !== ''));
  };
  return (
    <div class="split form-first">
      <form class="card stack" onSubmit={compare}>
        <ModelPicker {...choice} />
        <label class="field">
          Sentences, one a line
          <textarea
            rows={7}
            value={draft}
            onInput={(event) => setDraft(event.currentTarget.value)}
          />
        </label>
        <button type="submit" class="primary">
          Compare
        </button>
        <Failure error={error} />
        {value && !error && <Timing meta={value.reply.meta} />}
      </form>
      <section class="card stack" aria-busy={busy}>
        {value && !error ? (
          <HeatMap
            sentences={value.sentences}
            vectors={value.reply.data.map(({ embedding }) => embedding)}
          />
        ) : busy ? (
          <Loading>Embedding…</Loading>
        ) : (
          <Empty title="Nothing to show">
            Check the sentences and the model, then compare again.
          </Empty>
        )}
      </section>
    </div>
  );
}

function HeatMap({ sentences, vectors }: { sentences: string[]; vectors: number[][] }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="scroller" tabIndex={0} aria-label="Heat map">
      <table class="heat">
        <caption>Cosine similarity</caption>
        <thead>
          <tr>
            <td />
            {vectors.map((_, column) => (
              <th key={column} scope="col">
                {column + 1}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {vectors.map((vector, row) => (
            <tr key={row}>
              <th scope="row">
                <span class="muted">{row + 1}</span> {sentences[row]}
              </th>
              {vectors.map((other, column) => {
                const similarity = cosine(vector, other);
                return (
                  <td key={column} style={{ '--heat': `${100 * Math.max(0, similarity)}%` }}>
                    {similarity.toFixed(2).replace('-0.00', '0.00')}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function cosine(a: number[], b: number[]): number {
  const dot = (x: number[], y: number[]): number =>
    x.reduce((sum, value, index) => sum + value * (y[index] ?? 0), 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) || 0;
}
