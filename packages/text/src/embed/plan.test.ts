import { readNumbers } from '@conch/tensor';
import { expect, test } from 'vitest';
import { groupByLength } from '../encoder/batches.ts';
import { tokenInputs } from '../encoder/inputs.ts';
import { planEncoder } from './plan.ts';

const ids = { name: 'input_ids', datatype: 'INT64', shape: [-1, 77] };
const text = { name: 'text', datatype: 'BYTES', shape: [-1] };
const pooled = { name: 'pooled', datatype: 'FP32', shape: [-1, 8] };

function plan(settings, inputs = [ids]) {
  const base = { task: 'embed', tokenizer: import.meta.filename, long_text: 'refuse' };
  return planEncoder({ ...base, ...settings }, { inputs, outputs: [pooled], maxBatchSize: 0 });
}

test('fills every input of a model whose shapes are fixed', () => {
  const names = ['attention_mask', 'input_ids', 'token_type_ids', 'position_ids'];
  const fixed = plan(
    {},
    names.map((name) => ({ ...ids, name, shape: [2, 3] })),
  );
  const [batch] = groupByLength([2], fixed);
  const tensors = tokenInputs(
    fixed,
    batch,
    [{ tokens: Int32Array.of(6, 7, 8), start: 1, length: 2 }],
    9,
  );
  expect(tensors.map(({ shape }) => shape)).toEqual(names.map(() => [2, 3]));
  expect(tensors.map((tensor) => [...readNumbers(tensor)].join(''))).toEqual([
    '110110',
    '789789',
    '000000',
    '012012',
  ]);
});

test.each([
  [{ tokenizer: undefined }, [ids], /needs a "tokenizer"/],
  [{ tokenizer: '/nowhere/tokenizer.json' }, [ids], /tokenizer.json, does not exist/],
  [{ max_length: 78 }, [ids], /max_length is 78.*\[-1,77\]/],
  [{ pooling: 'mean' }, [ids], /a vector for each token.*pooled FP32/],
  [{ output: 'other' }, [ids], /no float output named "other"/],
  [{}, [ids, { ...ids, name: 'pixels' }], /This one takes input_ids.*pixels/],
  [{}, [{ ...ids, datatype: 'FP32' }], /This one takes input_ids FP32/],
  [{ long_text: 'truncate' }, [text], /cannot cut/],
  [{ tokenizer: undefined, max_length: 9 }, [text], /to count with/],
])('says why the settings %j do not fit', (settings, inputs, message) => {
  expect(() => plan(settings, inputs)).toThrow(message);
});
