// `npm run conformance -- [--triton] [WORD...]` runs the cases whose source holds any of the words.
import { rm } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { temporaryFolder } from '@conch/testkit';
import { cases } from './cases.ts';
import { onEngine, onTriton, pullInto } from './servers.ts';

const { values, positionals: words } = parseArgs({
  options: { triton: { type: 'boolean' } },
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
for (const { source, kind } of chosen) {
  const repository = temporaryFolder('repository');
  try {
    await pullInto(repository, source);
    const compare = await kind.prepare(source);
    const servers = { engine: onEngine, ...(values.triton && { Triton: onTriton(repository) }) };
    for (const [server, serve] of Object.entries(servers)) {
      const measures = await serve(source, compare);
      const result = measures.map(({ text }) => text).join('; ');
      report(
        source,
        kind.library,
        server,
        result,
        measures.every(({ holds }) => holds),
      );
    }
  } catch (error) {
    console.error(error);
    report(source, kind.library, '', 'did not run', false);
  }
  await rm(repository, { recursive: true });
}
