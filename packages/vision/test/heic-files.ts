import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pythonEnv } from '@conch/testkit';

/** Real HEIC files of a PNG's picture, by the names that heic_files.py gives them. */
export async function heicFiles(png: Buffer): Promise<Record<string, Buffer>> {
  const { python } = await pythonEnv('reference');
  const printed = execFileSync(python, [join(import.meta.dirname, 'heic_files.py')], {
    input: png,
  });
  return JSON.parse(printed.toString(), (_, value) =>
    typeof value === 'string' ? Buffer.from(value, 'base64') : value,
  );
}
