import type { Gateway } from './gateway.ts';

/** What a newcomer needs once Conch is up: where it is, and a request to try. */
export function greeting({ url, settings, samplePhoto = 'photo.jpg' }: Gateway): string {
  const lines = [`Conch is ready at ${url}`, `API reference: ${url}/docs`, ''];
  if (Object.values(settings.models).some(({ task }) => task === 'detect')) {
    // --data-binary takes the path as it is. -F would split it at a comma or a semicolon.
    lines.push(
      `curl --data-binary ${shellWord(`@${samplePhoto}`)} ${shellWord(`${url}/v1/detect`)}`,
    );
  } else if (Object.keys(settings.models).length === 0) {
    lines.push('No models are configured. Name them under "models" in conch.yaml.');
  }
  return `\n${lines.map((line) => line && `  ${line}`).join('\n')}\n\n`;
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
