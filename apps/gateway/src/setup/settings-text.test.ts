import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSettings } from '@conch/core/settings';
import { contracts } from '@conch/tasks/contracts';
import { temporaryFolder } from '@conch/testkit';
import { expect, test } from 'vitest';
import { settingsText } from './settings-text.ts';

test("a server's names and messages stay text", () => {
  const names = ['True', 'null', '~', '007', '1e3', '<<', '*a', 'a: b', 'a #b', '"\\', ' é🐚', '-'];
  names.push('a\nport: 1', 'a\rport: 1', 'a\u0085\u2028\ufeff\x7f');
  const entries = names.flatMap((name) => {
    const tensors = [{ name, datatype: 'FP32' as const, shape: [1] }];
    const proposal = { settings: { task: 'classify', output: name }, questions: [] };
    const model = { inputs: tensors, outputs: tensors };
    return [
      { name, model, proposal },
      { name, problem: name },
    ];
  });
  const file = join(temporaryFolder('init'), 'conch.yaml');
  const source = { backends: ['[::1]:8001'] };
  writeFileSync(file, settingsText({ schema: './schema.json', source, entries }));

  expect(loadSettings({ file, env: {} }, contracts)).toMatchObject({
    ...source,
    port: 4603,
    models: Object.fromEntries(names.map((name) => [name, { task: 'classify', output: name }])),
  });
});
