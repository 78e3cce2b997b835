import { largeFilePath } from '@conch/assets';
import { modelSettings, type Settings } from '@conch/core/settings';
import { contracts } from '@conch/tasks/contracts';

export function demoSettings(): Settings['models'] {
  const model = modelSettings('.', contracts);
  const tokenizer = largeFilePath('tokenizer.json');
  return {
    faces: model.parse({ task: 'detect', preset: 'centerface' }),
    minilm: model.parse({ task: 'embed', tokenizer, pooling: 'mean', max_length: 256 }),
    smollm2: model.parse({ task: 'generate', preset: 'vllm', chat_template: 'chatml' }),
  };
}
