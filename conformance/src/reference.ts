import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runPython } from '@conch/assets';
import { exportEnvironment } from '@conch/models';
import { inCheckout, temporaryFolder } from '@conch/testkit';

/** Runs a script of ../python, which answers the inputs with the model's own library. */
export async function runReference<Answer>(
  script: string,
  model: string,
  inputs: unknown,
): Promise<Answer> {
  const { python } = await exportEnvironment();
  const folder = temporaryFolder('reference');
  const [given, answers] = [join(folder, 'inputs.json'), join(folder, 'answers.json')];
  await writeFile(given, JSON.stringify(inputs));
  await runPython(python, ['-B', inCheckout('conformance/python', script), model, given, answers]);
  return JSON.parse(await readFile(answers, 'utf8'));
}
