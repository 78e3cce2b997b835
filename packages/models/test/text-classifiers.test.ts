import { expect, test } from 'vitest';
import { applyDescription, describe, ModelFolder } from '../src/index.ts';
import { bert, folderOf, modules, settingsOf } from './files.ts';

const one = { id2label: { 0: 'LABEL_0' } };
const classifier = (config, files = {}) =>
  folderOf({
    ...bert,
    'config.json': {
      ...bert['config.json'],
      architectures: ['BertForSequenceClassification'],
      model_type: 'bert',
      ...config,
    },
    ...files,
  });

test.for([
  [one, { task: 'rerank', max_length: 512, long_text: 'truncate' }],
  [{}, { task: 'classify_text', activation: 'softmax', labels: ['LABEL_0', 'LABEL_1'] }],
  [{ problem_type: 'multi_label_classification' }, { activation: 'sigmoid' }],
  [{ problem_type: 'regression' }, { activation: 'none' }],
  [{ model_type: 'gpt2', pad_token_id: 50256 }, { pad_id: 50256 }],
])('a sequence classifier with %j', async ([config, settings]) => {
  expect(await settingsOf(classifier(config))).toMatchObject({ settings, refusals: [] });
});

test('a model with one label keeps its activation when it is served as a classifier', async () => {
  const folder = classifier({ ...one, problem_type: 'regression' });
  const keysOf = (task) => (task === 'classify_text' ? ['activation'] : []);
  const description = await describe(new ModelFolder(folder));
  expect(applyDescription({}, description, keysOf).settings).toEqual({ task: 'rerank' });
  const { settings } = applyDescription({ task: 'classify_text' }, description, keysOf);
  expect(settings).toEqual({ task: 'classify_text', activation: 'none' });
});

const crossEncoder = (more) => ({
  'config_sentence_transformers.json': { model_type: 'CrossEncoder', ...more },
});

test.for([
  ['names no pad_token_id', { model_type: 'gpt2' }, {}],
  ['padding on the left', { summary_type: 'last' }, {}],
  ['steps after the model', one, { ...crossEncoder(), 'modules.json': modules('Dense') }],
  ['puts a prompt', one, crossEncoder({ default_prompt_name: 'query' })],
])('refuses one by name: %s', async ([reason, config, files]) => {
  const { refusals } = await settingsOf(classifier(config, files));
  expect(refusals).toEqual([expect.stringContaining(reason)]);
});
