import type { Settings } from '@conch/core/settings';
import { type Logger, pino } from 'pino';

export async function createLogger({ level, format }: Settings['log']): Promise<Logger> {
  if (format === 'json' || (format === 'auto' && !process.stdout.isTTY)) return pino({ level });
  const { default: pretty } = await import('pino-pretty');
  return pino(
    { level },
    pretty({ sync: true, singleLine: true, ignore: 'pid,hostname', translateTime: 'SYS:HH:MM:ss' }),
  );
}
