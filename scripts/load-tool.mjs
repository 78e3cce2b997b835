import { join } from 'node:path';
import { root, run, setUp } from './toolchain.mjs';

const [tool, ...args] = process.argv.slice(2);

await setUp();
// npm moves to the project's root, but paths in flags are meant from where the user stands.
await run('node', [join(root, `bench/dist/${tool}-main.js`), ...args], {
  cwd: process.env.INIT_CWD ?? process.cwd(),
});
