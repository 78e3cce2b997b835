import { type ChatTemplate, type ToolFormat, toolFormats } from '@conch/text/chat';
import type { GenerateSettings } from './contract.ts';

/** What a chat model can do, as its template shows and its settings say. */
export interface Abilities {
  /** How it writes a call of its own accord, or why Conch could not read one. */
  calls: { format: ToolFormat } | { obstacle: string };
  /** Why Conch could not tell its thinking from its answer. */
  thinkingObstacle: string | undefined;
  /** Whether special tokens mark its thinking. */
  specialThinking: boolean;
  /** Why it takes no images. */
  imageObstacle: string | undefined;
  /** What to take from the start of a prompt, because the backend's tokenizer adds it. */
  addedBos: string | undefined;
}

export function abilitiesOf(
  { source, traits }: ChatTemplate,
  settings: GenerateSettings,
): Abilities {
  const isVllm = settings.preset === 'vllm';
  const isSpecial = (marker = ''): boolean =>
    !/^<\w+>$/.test(marker) || source.specialTokens?.includes(marker) === true;
  const dropped = (what: string): string | undefined =>
    isVllm || settings.keeps_special_tokens
      ? undefined
      : `special tokens mark the model's ${what}, and TensorRT-LLM drops those. Set skip_special_tokens to false in its postprocessing model, and keeps_special_tokens to true in Conch.`;

  const name = settings.tool_format ?? traits.toolFormat;
  const format: ToolFormat | undefined = name && toolFormats[name];
  const unseen = format && !format.bare && isSpecial(format.open) ? dropped('calls') : undefined;
  const unknown =
    "the model's template writes calls in no format that Conch reads. If it is one of them after all, set its tool_format.";
  const specialThinking = traits.thinking === 'channels' || isSpecial(traits.thinking.open);
  return {
    calls: format && !unseen ? { format } : { obstacle: unseen ?? unknown },
    thinkingObstacle: traits.unknownThinking
      ? "the model's template marks thinking in no way that Conch reads. Set its reasoning to inline."
      : specialThinking
        ? dropped('thinking')
        : undefined,
    specialThinking,
    imageObstacle: imageObstacleOf(settings, traits.imageTags),
    addedBos: (settings.adds_bos ?? source.addsBos) ? source.bosToken : undefined,
  };
}

function imageObstacleOf({ preset, images }: GenerateSettings, tags: string[]): string | undefined {
  if (preset !== 'vllm') return 'Conch sends them only to vLLM';
  if (images === false) return 'its settings say so';
  return images || tags.length > 0 ? undefined : 'its template writes no placeholder for one';
}
