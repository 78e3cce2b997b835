// `npm run conch -- COMMAND` runs any command from a checkout, and `npm start` runs `serve`.
import { join } from 'node:path';
import { root, run, setUp } from './toolchain.mjs';

await setUp();
// npm moves to the project's root, but paths in flags are meant from where the user stands.
await run('node', [join(root, 'apps/gateway/dist/cli.js'), ...process.argv.slice(2)], {
  cwd: process.env.INIT_CWD ?? process.cwd(),
});
