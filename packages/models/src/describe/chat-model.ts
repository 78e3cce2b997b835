import { z } from 'zod';
import type { ModelFolder } from '../model-folder.ts';
import type { Description } from './description.ts';
import { tokenizerConfigFile } from './tokenizer.ts';

/** A language model as transformers saves it, for a server that runs it. */
export function describeChatModel(reading: { model: ModelFolder; description: Description }): void {
  const { model, description } = reading;
  const config = model.json(
    tokenizerConfigFile,
    z.object({ chat_template: z.unknown().optional() }),
  );
  const hasTemplate = config?.chat_template !== undefined || model.find('chat_template.jinja');
  describeGeneration(description);
  if (hasTemplate) description.set('its files', { chat_template: model.find(tokenizerConfigFile) });
}

/** The bundled engine has the tensors of Triton's vLLM backend. */
export function describeGeneration(description: Description): void {
  description.set("a described model's default", { preset: 'vllm', reasoning: 'separate' });
}
