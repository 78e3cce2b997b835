import type { VNode } from 'preact';

export const chartPoints = 60;

interface ChartProps {
  title: string;
  lines: { name: string; values: (number | undefined)[] }[];
  format(value: number): string;
  /** The top of the scale, if it is fixed. */
  top?: number;
}

export function Chart({ title, lines, format, top }: ChartProps): VNode {
  const highest = Math.max(1, ...lines.flatMap(({ values }) => values.map((value) => value ?? 0)));
  const power = 10 ** Math.floor(Math.log10(highest));
  const ceiling = top ?? Math.ceil(highest / power) * power;
  return (
    <section class="card chart">
      <h2>{title}</h2>
      <p class="readings">
        {lines.map(({ name, values }, index) => {
          const latest = values.findLast((value) => value !== undefined);
          return (
            <span key={name} class={`hue-${index}`}>
              <b>{latest === undefined ? '–' : format(latest)}</b> {name}
            </span>
          );
        })}
      </p>
      <small>{format(ceiling)}</small>
      <svg viewBox={`0 0 ${chartPoints - 1} 100`} preserveAspectRatio="none" aria-hidden="true">
        <path
          class="grid"
          d={`M0 0H${chartPoints - 1}M0 50H${chartPoints - 1}M0 100H${chartPoints - 1}`}
        />
        {lines.map(({ name, values }, index) => (
          <g key={name} class={`hue-${index}`}>
            <path d={pathOf(values, ceiling)} />
            <path class="dots" d={pathOf(values, ceiling, true)} />
          </g>
        ))}
      </svg>
      <small class="spread">
        <span>2 min ago</span>
        <span>now</span>
      </small>
    </section>
  );
}

/** Ends at the right edge, and breaks at a gap. `dots` gives only the end of each stretch. */
function pathOf(values: (number | undefined)[], ceiling: number, dots = false): string {
  const steps = values.map((value, index) => {
    if (value === undefined) return '';
    const point = `${chartPoints - values.length + index} ${100 - (100 * value) / ceiling}`;
    if (dots) return values[index + 1] === undefined ? `M${point}h0` : '';
    return `${values[index - 1] === undefined ? 'M' : 'L'}${point}`;
  });
  return steps.join('');
}
