import type { VNode } from 'preact';
import { textView } from './text-view.tsx';

/** Labels with their scores, best first, under a title. */
interface Scores {
  title: string;
  rows: { label: string; score: number }[];
}

export const Rerank = textView({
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
    return { result: <ScoreList title={query} rows={rows} />, meta };
  },
});

export const ClassifyText = textView({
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
    return { result: lists.map((list, index) => <ScoreList key={index} {...list} />), meta };
  },
});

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
