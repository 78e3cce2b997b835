// Run in a package, compiles each assembly/NAME.ts into src/generated/NAME.ts, a module that holds
// the WebAssembly itself, so that nothing has to find a file at run time. Folders hold their imports.
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import asc from 'assemblyscript/asc';

const root = pathToFileURL('./');
const generated = new URL('src/generated/', root);
const flags = '-O3 --enable simd --runtime stub --noAssert --initialMemory 2'.split(' ');

await rm(generated, { recursive: true, force: true });
await mkdir(generated, { recursive: true });

for (const entry of await readdir(new URL('assembly/', root))) {
  if (!entry.endsWith('.ts')) continue;
  const base64 = Buffer.from(await compile(`assembly/${entry}`)).toString('base64');
  await writeFile(
    new URL(entry, generated),
    `// Compiled from assembly/${entry}.\nexport const wasm = Buffer.from('${base64}', 'base64');\n`,
  );
}

/** @param {string} path */
async function compile(path) {
  /** @type {Uint8Array} */
  let binary = new Uint8Array();
  const { error } = await asc.main(
    [path, '--baseDir', fileURLToPath(root), '--outFile', 'kernel.wasm', ...flags],
    {
      stderr: process.stderr,
      writeFile(_name, contents) {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error) throw error;
  return binary;
}
