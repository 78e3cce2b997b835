// A process that reads the settings, pulls what they name and ends, so that the supervisor holds
// neither zod nor yaml.
import { interruptible } from '../setup/interruptible.ts';
import { resolveSettings, warningsOf } from '../setup/resolve-settings.ts';
import { IpcPeer } from './ipc.ts';
import type { ReaderCalls } from './protocol.ts';

// The system closes the channel when the supervisor ends, however that happens.
process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));

new IpcPeer(process, {
  async read(origin) {
    const resolved = await interruptible((signal) => resolveSettings(origin, signal));
    for (const warning of warningsOf(resolved)) console.error(warning);
    return resolved.settings;
  },
} satisfies ReaderCalls);
