// `npm run conch -- COMMAND` runs any command from a checkout, and `npm start` runs `serve`.
import { runBuilt } from './toolchain.mjs';

await runBuilt('apps/gateway/dist/cli.js', process.argv.slice(2));
