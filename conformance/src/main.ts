// `npm run conformance -- [--triton] [--uint8] [WORD...]` runs the cases whose source holds any of
// the words. `--uint8` is for photo models, which it pulls with that flag and serves on Triton.
import { rm } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { temporaryFolder } from '@conch/testkit';
import { cases } from './cases.ts';
import { onEngine, onTriton, pullInto } from './servers.ts';

const { values, positionals: words } = parseArgs({
  options: { triton: { type: 'boolean' }, uint8: { type: 'boolean' } },
  allowPositionals: true,
});
const chosen = cases.filter(
  ({ source }) => words.length === 0 || words.some((word) => source.includes(word)),
);
if (chosen.length === 0) throw new Error(`No case's source holds ${words.join(' or ')}.`);

function report(source: string, library: string, server: string, result: string, holds: boolean) {
  console.log(`| ${source} | ${library} | ${server} | ${holds ? '' : '**FAIL** '}${result} |`);
  if (!holds) process.exitCode = 1;
}

console.log('| Model | Compared with | On | Result |\n| --- | --- | --- | --- |');
for (const { source, second, kind } of chosen) {
  const sources = second ? [source, second] : [source];
  const name = sources.join(', then ');
  const repository = temporaryFolder('repository');
  try {
    for (const each of sources)
      await pullInto(repository, each, ...(values.uint8 ? ['--uint8'] : []));
    const compare = await kind.prepare(source);
    const servers = {
      ...(!values.uint8 && { engine: onEngine }),
      ...((values.triton || values.uint8) && { Triton: onTriton(repository) }),
    };
    for (const [server, serve] of Object.entries(servers)) {
      const measures = await serve(sources, compare);
      const result = measures.map(({ text }) => text).join('; ');
      report(
        name,
        kind.library,
        server,
        result,
        measures.every(({ holds }) => holds),
      );
    }
  } catch (error) {
    console.error(error);
    report(name, kind.library, '', 'did not run', false);
  }
  await rm(repository, { recursive: true });
}
