import { run, setUp } from './toolchain.mjs';

await setUp();
await run('node', ['bench/dist/main.js', ...process.argv.slice(2)]);
