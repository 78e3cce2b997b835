// A serving process. It takes its orders from the supervisor, not from the terminal, whose signals
// reach the whole process group.
import { outliveTerminal } from '../terminal.ts';

outliveTerminal();
for (const signal of ['SIGINT', 'SIGHUP'] as const) process.on(signal, () => {});

// Imported only now, because it takes a while, and a signal in that time would end the process.
const { serveSupervisor } = await import('./serve-supervisor.ts');
serveSupervisor();
