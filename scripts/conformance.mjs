import { runBuilt } from './toolchain.mjs';

await runBuilt('conformance/dist/main.js', process.argv.slice(2));
