// Fills dist/ with the installable package. npm runs this for `npm pack` and for a git dependency.
// The workspace's packages go into dist/node_modules, where they find each other by name as they
// do in a checkout, and where npm leaves them alone.
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { shippedPackages } from './shipped.mjs';
import { root, setUp } from './toolchain.mjs';

// pnpm runs it too, at the end of the install that `setUp` starts.
if (process.env.npm_config_user_agent?.startsWith('pnpm/')) process.exit(0);

// npm has just installed a git dependency's tools, but it does not know the workspace.
if (existsSync(join(root, 'node_modules/.package-lock.json'))) {
  rmSync(join(root, 'node_modules'), { recursive: true });
}
await setUp();

const dist = join(root, 'dist');
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);

for (const { folder, manifest } of shippedPackages()) {
  ship(manifest.name, folder, ['package.json', 'dist', ...(manifest.files ?? [])]);
}

const turboJpeg = join(root, 'packages/vision/node_modules/@julusian/jpeg-turbo');
const libraries = readdirSync(join(turboJpeg, 'prebuilds'))
  .filter((platform) => platform.includes('linux'))
  .map((platform) => join('prebuilds', platform, 'libturbojpeg.so.0'));
const licences = readdirSync(turboJpeg).filter((file) => file.startsWith('LICENSE'));
ship('@julusian/jpeg-turbo', turboJpeg, [...libraries, ...licences]);

// `exports` may not point into a node_modules folder.
const command = "#!/usr/bin/env node\nimport '@conch/gateway/dist/cli.js';\n";
writeFileSync(join(dist, 'conch.js'), command, { mode: 0o755 });
for (const extension of ['js', 'd.ts']) {
  writeFileSync(join(dist, `client.${extension}`), "export * from '@conch/client';\n");
  writeFileSync(join(dist, `custom.${extension}`), "export * from '@conch/tasks/custom/module';\n");
}

/**
 * @param {string} name
 * @param {string} folder
 * @param {string[]} paths
 */
function ship(name, folder, paths) {
  for (const path of paths) {
    cpSync(join(folder, path), join(dist, 'node_modules', name, path), {
      recursive: true,
      // Source maps point at files that are not shipped.
      filter: (source) => !source.endsWith('.map'),
    });
  }
}
