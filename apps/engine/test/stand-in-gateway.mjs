// Starts the engine as the gateway does, then waits to be ended. It outlasts Ctrl-C, as one that
// still has requests to finish would.
import { createRequire } from 'node:module';
import { startEngine } from '@conch/engine';

const { address, pid } = await startEngine({ models: { spin: process.argv[2] }, log: console });
process.on('SIGINT', () => process.send('interrupted'));
process.on('disconnect', () => process.exit());
process.send({ address, pid, modules: Object.keys(createRequire(import.meta.url).cache) });
