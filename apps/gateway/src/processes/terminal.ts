import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';

const terminals = [0, 1, 2].filter((descriptor) => isatty(descriptor));

/** A descriptor stops being a terminal when the terminal's other end closes. */
function hungUp(): number[] {
  return terminals.filter((descriptor) => !isatty(descriptor));
}

export function terminalHasClosed(): boolean {
  return hungUp().length > 0;
}

/** Node 20 aborts at exit if it cannot restore a terminal's modes, unless the descriptor is closed. */
export function closeHungUpTerminalsOnExit(): void {
  process.on('exit', () => {
    for (const descriptor of hungUp()) closeSync(descriptor);
  });
}
