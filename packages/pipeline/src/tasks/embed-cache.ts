import { readFile } from 'node:fs/promises';
import { hashKey } from '@conch/cache';
import type { EmbedSettings } from '@conch/core/settings';
import type { Run } from '../run.ts';
import { TextError } from '../text-error.ts';

type TextInput = { texts: readonly string[]; dimensions?: number | undefined };
type TextRunner<Answer> = (input: TextInput, run: Run) => Promise<Answer[]>;

/** Puts the cache in front of an encoder, text by text, so that it is given only the new ones. */
export function cachedByText<Answer>(
  { tokenizer }: EmbedSettings,
  runner: TextRunner<Answer>,
): TextRunner<Answer> {
  // The settings have only the tokenizer's path, and another file may have had that path before.
  let digest = tokenizer === undefined ? '' : undefined;
  let reading: Promise<string | undefined> | undefined;

  return async (input, run) => {
    if (digest === undefined) {
      reading ??= readFile(tokenizer as string).then(
        (bytes) => hashKey([bytes]),
        () => undefined,
      );
      digest = await reading;
      reading = undefined;
    }
    // Tokenizing says what is wrong with the file.
    if (digest === undefined) return runner(input, run);

    const { texts, dimensions } = input;
    const options = `${digest} ${dimensions}`;
    return run.cachedEach(
      texts.map((text) => [options, text]),
      (positions, run) =>
        runner(
          { texts: positions.map((position) => texts[position] as string), dimensions },
          run,
        ).catch((error: unknown) => {
          throw error instanceof TextError ? error.at(positions[error.index] as number) : error;
        }),
    );
  };
}
