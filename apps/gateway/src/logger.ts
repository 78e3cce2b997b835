import type { Settings } from '@conch/core/settings';
import { destination, type Logger, pino } from 'pino';

/** The most that a pipe takes in one piece, so that the lines of several processes do not mix. */
const atomicBytes = 4096;

export async function createLogger({ level, format }: Settings['log']): Promise<Logger> {
  const terminal = process.stdout.isTTY === true;
  const json = format === 'json' || (format === 'auto' && !terminal);
  const output = destination({ dest: 1, sync: terminal || !json, maxWrite: atomicBytes });
  // A closed terminal fails every write, and Conch still has to stop in good order.
  if (terminal) output.on('error', () => {});
  if (json) return pino({ level }, output);

  const { default: pretty } = await import('pino-pretty');
  return pino(
    { level },
    pretty({
      destination: output,
      singleLine: true,
      ignore: 'pid,hostname',
      translateTime: 'SYS:HH:MM:ss',
    }),
  );
}
