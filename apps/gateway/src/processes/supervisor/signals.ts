import { closeHungUpTerminalsOnExit, terminalHasClosed } from '../terminal.ts';

export interface SignalHandlers {
  stop(signal: NodeJS.Signals): void;
  /** Ends at once, whatever is in flight. */
  quit(): void;
  reload(): void;
}

/** One Ctrl-C arrives several times within this, because npm and `npm start`'s script pass it on. */
const duplicateWindowMs = 1000;
/** A terminal may send its SIGHUP a moment before it closes. */
const closingMs = 1000;

export function handleSignals({ stop, quit, reload }: SignalHandlers): void {
  let stoppingSince: number | undefined;
  const beginStop = (signal: NodeJS.Signals): void => {
    if (stoppingSince !== undefined) return;
    stoppingSince = performance.now();
    stop(signal);
  };
  const stopIfHungUp = (): void => {
    if (terminalHasClosed()) beginStop('SIGHUP');
  };

  closeHungUpTerminalsOnExit();
  process.on('SIGTERM', beginStop);
  process.on('SIGINT', (signal) => {
    if (stoppingSince !== undefined && performance.now() - stoppingSince > duplicateWindowMs)
      quit();
    else beginStop(signal);
  });
  process.on('SIGHUP', () => {
    stopIfHungUp();
    if (stoppingSince !== undefined) return;
    setTimeout(stopIfHungUp, closingMs);
    reload();
  });
}
