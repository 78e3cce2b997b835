import { ConchError } from '@conch/core';

/**
 * The texts that OpenAI's token ids stand for. The ids mean nothing to any other vocabulary.
 * One id can stand for 128 characters, so `maxCharacters` bounds what all the lists may grow to.
 */
export async function decodeCl100k(
  lists: readonly Uint32Array[],
  maxCharacters: number,
): Promise<string[]> {
  // The table alone: the package's encoder would build maps that decoding has no use for.
  const { default: vocabulary } = await import('gpt-tokenizer/bpeRanks/cl100k_base');
  let characters = 0;

  return lists.map((ids, index) => {
    const param = `input[${index}]`;
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    const pieces = Array.from(ids, (id) => {
      const token = vocabulary[id];
      if (token === undefined) {
        throw new ConchError(
          'invalid_request',
          `${param}: ${id} is not a text token of OpenAI's cl100k_base, whose ids end at ${vocabulary.length - 1}. Send the text itself.`,
          { param },
        );
      }
      characters += token.length;
      if (characters > maxCharacters) {
        throw new ConchError(
          'body_too_large',
          `The token ids stand for more than the limit of ${maxCharacters} characters.`,
          { param: 'input' },
        );
      }
      // A token that is only part of a character is listed as bytes.
      return typeof token === 'string'
        ? decoder.decode() + token
        : decoder.decode(Uint8Array.from(token), { stream: true });
    });
    return pieces.join('') + decoder.decode();
  });
}
