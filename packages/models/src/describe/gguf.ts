import { basename } from 'node:path';
import { messageOf, SetupError } from '@conch/core';
import type { ModelFolder } from '../model-folder.ts';
import { isGguf } from '../weights.ts';
import { describeChatModel, describeGeneration } from './chat-model.ts';
import type { Description } from './description.ts';

/** llama.cpp's type for a token that text must not produce. */
const controlToken = 3;
const origin = 'the GGUF file';

export async function describeGguf(model: ModelFolder, description: Description): Promise<boolean> {
  if (!model.weights) return describeRemote(model, description);
  if (!isGguf(model.weights)) return false;
  const metadata = await readMetadata(model.weights);
  const architecture = String(metadata['general.architecture']);
  if (`${architecture}.pooling_type` in metadata || /bert|clip|t5encoder/.test(architecture)) {
    description.refuse(
      'task',
      `Conch runs GGUF files only to generate text, and this ${architecture} model is an encoder.`,
    );
    return true;
  }

  const tokens = (metadata['tokenizer.ggml.tokens'] ?? []) as string[];
  const types = (metadata['tokenizer.ggml.token_type'] ?? []) as number[];
  const token = (role: string) => tokens[Number(metadata[`tokenizer.ggml.${role}_token_id`])];
  const usual = metadata['tokenizer.chat_template'];
  const forTools = metadata['tokenizer.chat_template.tool_use'];
  const named = [
    { name: 'default', template: usual },
    { name: 'tool_use', template: forTools },
  ];
  const template = usual && {
    chat_template: forTools ? named : usual,
    bos_token: token('bos'),
    eos_token: token('eos'),
    add_bos_token: metadata['tokenizer.ggml.add_bos_token'],
    additional_special_tokens: tokens.filter((_, id) => types[id] === controlToken),
  };
  description.set(origin, { task: 'generate', chat_template: template || undefined });
  describeGeneration(description);
  return true;
}

/** A GGUF repository whose weights stay on the hub, which has read their template for us. */
function describeRemote(model: ModelFolder, description: Description): boolean {
  const file = model.record?.file;
  if (!file || !isGguf(file)) return false;
  description.set(origin, { task: 'generate' });
  describeChatModel({ model, description });
  return true;
}

async function readMetadata(path: string): Promise<Record<string, unknown>> {
  const { gguf } = await import('@huggingface/gguf');
  try {
    return { ...(await gguf(path, { allowLocalFile: true })).metadata };
  } catch (cause) {
    throw new SetupError(`${basename(path)} is not a GGUF file: ${messageOf(cause)}`, { cause });
  }
}
