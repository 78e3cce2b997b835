import type { Settings } from '@conch/core/settings';
import { destination, type Logger, pino } from 'pino';

export async function createLogger({ level, format }: Settings['log']): Promise<Logger> {
  // A closed terminal fails every write, and Conch still has to stop in good order.
  const output = destination(1).on('error', () => {});
  if (format === 'json' || (format === 'auto' && !process.stdout.isTTY))
    return pino({ level }, output);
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
