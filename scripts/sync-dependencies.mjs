// `npm run sync-dependencies` copies the workspace's needs into the root package.json and the lockfile.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifestIn, neededDependencies } from './shipped.mjs';
import { pnpm, root } from './toolchain.mjs';

const manifest = { ...manifestIn(root), ...neededDependencies() };
writeFileSync(join(root, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
await pnpm(['install', '--no-frozen-lockfile']);
