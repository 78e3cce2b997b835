// A serving process. It takes its orders from the supervisor, not from the terminal, whose signals
// reach the whole process group.
for (const signal of ['SIGINT', 'SIGHUP'] as const) process.on(signal, () => {});

const { serveSupervisor } = await import('./serve-supervisor.ts');
serveSupervisor();

export {};
