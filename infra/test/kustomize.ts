import { join } from 'node:path';
import { inCheckout, pythonEnv } from '@conch/testkit';
import { parseAllDocuments } from 'yaml';
import { run } from './shell.ts';

/** The resources that a layout of infra/kubernetes builds. */
export async function kustomize(layout: string) {
  const { bin } = await pythonEnv('deploy');
  const folder = inCheckout(`infra/kubernetes/${layout}`);
  const text = await run(join(bin, 'kubectl'), ['kustomize', folder]);
  return parseAllDocuments(text).map((document) => document.toJS());
}
