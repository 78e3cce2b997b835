// `npm run load`, `tune` and `profile`.
import { runBuilt } from './toolchain.mjs';

const [tool, ...args] = process.argv.slice(2);
await runBuilt(`bench/dist/${tool}-main.js`, args);
