import { ConchError, quote } from '@conch/core';
import type { SettingsOf } from '../contract.ts';
import type { contract } from './contract.ts';

type Settings = Pick<SettingsOf<typeof contract>, 'prompts' | 'lowercase'>;

/** A model without prompts embeds every type of text alike, and so takes any name for one. */
export function promptFor({ prompts }: Settings, inputType: string | null | undefined): string {
  if (!prompts) return '';
  if (!inputType) return prompts.default ?? '';
  if (inputType === 'query') return prompts.query ?? '';
  if (inputType === 'document' || inputType === 'passage') return prompts.document ?? '';
  throw new ConchError(
    'invalid_request',
    `input_type: expected one of query, document, passage, but got ${quote(inputType)}.`,
    { param: 'input_type' },
  );
}

/** The texts as the model gets them. An empty one stays empty, to be refused. */
export function asFed(
  texts: readonly string[],
  settings: Settings,
  inputType: string | null | undefined,
): readonly string[] {
  const prompt = promptFor(settings, inputType);
  const prompted = prompt ? texts.map((text) => text && prompt + text) : texts;
  return settings.lowercase ? prompted.map((text) => text.toLowerCase()) : prompted;
}
