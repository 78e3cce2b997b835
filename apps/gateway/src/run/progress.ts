import type { WriteStream } from 'node:tty';
import { formatDuration } from '@conch/core';
import type { Outcome } from './outcomes.ts';

const failuresListed = 5;
const barWidth = 24;

/** Counts outcomes, draws them on a terminal if it is given one, and sums them up. */
export class Progress {
  done = 0;
  failed = 0;
  readonly #failures: string[] = [];
  readonly #startedAt = performance.now();
  readonly #expected: number;
  readonly #terminal: WriteStream | undefined;
  readonly #timer: NodeJS.Timeout | undefined;

  /** `expected` may be a little off, or NaN. */
  constructor(expected: number, terminal: WriteStream | undefined) {
    this.#expected = expected;
    this.#terminal = terminal;
    this.#timer = terminal && setInterval(() => this.#draw(this.#line()), 100).unref();
    this.#draw(this.#line());
  }

  count({ label, error }: Outcome): void {
    this.done++;
    if (error === undefined) return;
    // A file's name may hold what a terminal would take for a command.
    if (this.failed++ < failuresListed)
      this.#failures.push(`  ${label}: ${error}`.replace(/\p{Cc}/gu, '\uFFFD'));
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#draw('');
  }

  summary(): string {
    const took = formatDuration(Math.round(performance.now() - this.#startedAt));
    const items = `${count(this.done)} ${this.done === 1 ? 'item' : 'items'} in ${took}`;
    if (this.failed === 0) return `${items}.`;
    const unlisted = this.failed - this.#failures.length;
    const rest = unlisted > 0 ? [`  and ${count(unlisted)} more, each with its row`] : [];
    return [`${items}, of which ${count(this.failed)} failed:`, ...this.#failures, ...rest].join(
      '\n',
    );
  }

  #line(): string {
    const rate = (1000 * this.done) / (performance.now() - this.#startedAt);
    const notes = [
      this.failed > 0 && `${count(this.failed)} failed`,
      rate > 0 && `${rate < 10 ? rate.toFixed(1) : count(rate)}/s`,
    ];
    if (Number.isNaN(this.#expected)) return spaced([`${count(this.done)} done`, ...notes]);
    const total = Math.max(this.#expected, this.done);
    const bar = '█'.repeat((barWidth * this.done) / total).padEnd(barWidth, '░');
    const left = rate > 0 && `${roughly((total - this.done) / rate)} left`;
    return spaced([bar, `${count(this.done)}/${count(total)}`, ...notes, left]);
  }

  /** A line that wrapped could not be drawn over. */
  #draw(line: string): void {
    this.#terminal?.write(`\r${line.slice(0, (this.#terminal.columns || 80) - 1)}\x1b[K`);
  }
}

function spaced(parts: (string | false)[]): string {
  return parts.filter(Boolean).join('  ');
}

function count(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

function roughly(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${count(seconds / 60)} min`;
}
