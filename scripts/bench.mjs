import { runBuilt } from './toolchain.mjs';

await runBuilt('bench/dist/main.js', process.argv.slice(2));
