// A serving process. It ignores the terminal's signals, which reach the whole process group, and
// lets the supervisor act on them.
import { closeHungUpTerminalsOnExit } from '../terminal.ts';

closeHungUpTerminalsOnExit();
for (const signal of ['SIGINT', 'SIGHUP'] as const) process.on(signal, () => {});

// Imported only now, because it takes a while, and a signal in that time would end the process.
const { runGateway } = await import('./run-gateway.ts');
runGateway();
