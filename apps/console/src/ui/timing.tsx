import type { ReplyMeta } from '@conch/client';
import type { VNode } from 'preact';
import { duration } from '../lib/format.ts';

/** Where a request's time went, from its Server-Timing header. */
export function Timing({ meta }: { meta: ReplyMeta }): VNode {
  const { total = 0, ...named } = meta.timings;
  const phases = Object.entries(named);
  const rest = total - phases.reduce((sum, [, ms]) => sum + ms, 0);
  if (rest > 0.05) phases.push(['other', rest]);
  return (
    <section class="timing">
      <h2>
        Time in Conch
        <span>
          {duration(total)}
          {meta.cache === 'hit' && ', from the cache'}
        </span>
      </h2>
      <div class="bar" aria-hidden="true">
        {phases.map(([phase, ms]) => (
          <i key={phase} data-phase={phase} style={{ flexGrow: String((100 * ms) / total) }} />
        ))}
      </div>
      <ul class="legend">
        {phases.map(([phase, ms]) => (
          <li key={phase} data-phase={phase}>
            {phase} <span>{duration(ms)}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
