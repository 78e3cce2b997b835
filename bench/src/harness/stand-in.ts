import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { demoTokenizer } from '@conch/assets';
import { detectorModel, languageModel, startTriton, temporaryFolder } from '@conch/testkit';
import { stringify } from 'yaml';
import { encoder } from '../suites/embeddings/suite.ts';
import { answerTokens, type Scenario } from '../traffic/scenarios.ts';

export interface StandIn {
  /** A settings file that serves its models. */
  config: string;
  stop(): Promise<void>;
}

/** Real Triton, with models that only wait: `delayMs` for each photo, and for each token. */
export async function startStandIn(scenario: Scenario, delayMs: number): Promise<StandIn> {
  const folder = temporaryFolder('stand-in');
  // The language model says what the end of its prompt tells it to.
  const script = { steps: [{ repeat: answerTokens, text: ' word', every_ms: delayMs }] };
  const template = `{% for message in messages %}{{ message.content }}{% endfor %}@@${JSON.stringify(script)}`;
  await writeFile(join(folder, 'chat.jinja'), template);

  const all = {
    detect: async () => ({
      model: detectorModel('detector', { delayMs }),
      settings: { task: 'detect', preset: 'end2end', labels: 'coco' },
    }),
    embeddings: async () => ({
      model: encoder,
      settings: { task: 'embed', tokenizer: await demoTokenizer(), max_length: 256 },
    }),
    chat: async () => ({
      model: languageModel('chat', 'vllm', { folder }),
      settings: { task: 'generate', preset: 'vllm', chat_template: './chat.jinja' },
    }),
  };
  const needed = scenario === 'mix' ? Object.values(all) : [all[scenario]];
  const served = await Promise.all(needed.map((describe) => describe()));
  const triton = await startTriton({ models: served.map(({ model }) => model) });

  const config = join(folder, 'conch.yaml');
  const models = Object.fromEntries(served.map(({ model, settings }) => [model.name, settings]));
  await writeFile(config, stringify({ backends: [triton.address], models }));
  return { config, stop: triton.stop };
}
