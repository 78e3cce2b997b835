import type { Settings } from '@conch/core/settings';
import { destination, type Logger, pino } from 'pino';
import { gatherRequestLines } from './request-lines.ts';

/** The most that a pipe takes in one piece, so that the lines of several processes do not mix. */
const atomicBytes = 4096;

/** `copy` is given each line as JSON, whatever the format. */
export async function createLogger(
  { level, format }: Settings['log'],
  copy: (json: string) => void,
): Promise<Logger> {
  const streamWrite = (line: string): string => {
    copy(line);
    return line;
  };
  const options = { level, hooks: { streamWrite } };
  const terminal = process.stdout.isTTY === true;
  const json = format === 'json' || (format === 'auto' && !terminal);
  const output = destination({ dest: 1, sync: terminal || !json, maxWrite: atomicBytes });
  // A closed terminal fails every write, and Conch still has to stop in good order.
  if (terminal) output.on('error', () => {});
  if (json) return pino(options, terminal ? output : gatherRequestLines(output, atomicBytes));

  const { default: pretty } = await import('pino-pretty');
  return pino(
    options,
    pretty({
      destination: output,
      singleLine: true,
      ignore: 'pid,hostname',
      translateTime: 'SYS:HH:MM:ss',
    }),
  );
}
