import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pythonEnv } from '@conch/testkit';

/** For each case, the ids and types of each of its texts. A case has a `path`, `texts` and tokenizing options. */
export async function encodeInRust(
  cases: object[],
): Promise<{ ids: number[]; types: number[] }[][]> {
  const { python } = await pythonEnv('reference');
  const script = join(import.meta.dirname, 'rust_tokenizer.py');
  const options = { input: JSON.stringify(cases), maxBuffer: 2 ** 28 };
  return JSON.parse(String(execFileSync(python, [script], options)));
}
