import type { VNode } from 'preact';
import { textView } from './text-view.tsx';

const examples = [
  'The cat sleeps on the sofa.',
  'A kitten naps on the couch.',
  'Interest rates rose again.',
  'The bank made loans dearer.',
  'We hiked up the mountain.',
];
const mostSentences = 12;

export const Embeddings = textView({
  name: 'embed',
  verb: 'Compare',
  noun: 'Sentences',
  waiting: 'Embedding…',
  advice: 'Check the sentences and the model, then compare again.',
  example: { query: '', texts: examples },
  async run(conch, { texts }, options) {
    if (texts.length < 2 || texts.length > mostSentences)
      throw new Error(`The map takes 2 to ${mostSentences} sentences, and got ${texts.length}.`);
    const { data, meta } = await conch.embed(texts, options);
    const vectors = data.map(({ embedding }) => embedding);
    return { result: <HeatMap sentences={texts} vectors={vectors} />, meta };
  },
});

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
