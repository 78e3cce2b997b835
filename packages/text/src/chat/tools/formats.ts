import type { ToolFormat } from './format.ts';
import { gemma4 } from './gemma4.ts';
import { glm } from './glm.ts';
import { gptOss } from './gpt-oss.ts';
import { hermes } from './hermes.ts';
import { llama3 } from './llama3.ts';
import { mistral } from './mistral.ts';
import { qwen3Coder } from './qwen3-coder.ts';

export const toolFormats = {
  hermes,
  llama3,
  mistral,
  'qwen3-coder': qwen3Coder,
  glm,
  gemma4,
  'gpt-oss': gptOss,
} satisfies Record<string, ToolFormat>;

export type ToolFormatName = keyof typeof toolFormats;
