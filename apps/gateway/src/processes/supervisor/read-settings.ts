import { fork } from 'node:child_process';
import type { Settings } from '@conch/core/settings';
import { Channel } from '../channel.ts';
import type { ReaderCalls, SettingsOrigin } from '../protocol.ts';

/** Rejects with a SetupError that lists every mistake. */
export async function readSettings(origin: SettingsOrigin): Promise<Settings> {
  const reader = fork(new URL('../reader-main.js', import.meta.url), {
    // Out of reach of a second SIGHUP to the whole group. It ends when the channel closes.
    detached: true,
    execArgv: [],
    serialization: 'advanced',
  });
  try {
    return await new Channel<ReaderCalls>(reader, {}).ask('read', origin);
  } finally {
    reader.kill();
  }
}
