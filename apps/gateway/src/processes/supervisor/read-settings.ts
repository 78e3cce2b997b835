import { fork } from 'node:child_process';
import type { ServedSettings } from '../../bundled/engine-files.ts';
import { IpcPeer } from '../ipc.ts';
import type { ReaderCalls, SettingsOrigin } from '../protocol.ts';

/** Rejects with a SetupError that lists every mistake. */
export async function readSettings(origin: SettingsOrigin): Promise<ServedSettings> {
  const reader = fork(new URL('../reader-main.js', import.meta.url), {
    // Detached, so that a second SIGHUP to the process group cannot kill it.
    detached: true,
    execArgv: [],
    serialization: 'advanced',
  });
  try {
    return await new IpcPeer<ReaderCalls>(reader, {}).ask('read', origin);
  } finally {
    reader.kill();
  }
}
