import { keysOf } from '../../access/exposure.ts';
import type { ServedSettings } from '../../bundled/engine-files.ts';
import { conchCommand, shellWord } from '../../commands/spelling.ts';

interface Started {
  url: string;
  settings: ServedSettings;
  samplePhoto: string | undefined;
}

const photoRoutes = {
  detect: '/v1/detect',
  classify: '/v1/classify',
  embed_image: '/v1/embed/image',
};

/** What a newcomer needs once Conch is up: where it is, and requests to try. */
export function greeting(started: Started): string {
  const { url, settings } = started;
  const lines = [
    `Conch is ready at ${url}`,
    `Console: ${url}/`,
    `API reference: ${url}/docs`,
    '',
    ...examples(started),
  ];
  if (keysOf(settings).length > 0) lines.push('Keys are set, so add -H "X-API-Key: YOUR_KEY".');
  if (Object.keys(settings.models).length === 0) lines.push(...firstSteps(settings));
  return `\n${lines.map((line) => line && `  ${line}`).join('\n')}\n\n`;
}

function firstSteps({
  models_dir: folder,
  backends,
  engine_files: files,
}: ServedSettings): string[] {
  const models = files ? Object.keys(files).join(', ') : "the server's models";
  const source = [
    ...backends.flatMap((each) => ['--backend', each]),
    ...(folder ? ['--models', folder] : []),
  ];
  return [
    `No models are configured, so only /v2 answers, with raw tensors for ${models}.`,
    'To send photos or text, write a conch.yaml with this, and start again:',
    conchCommand('init', ...source),
  ];
}

function examples({ url, settings, samplePhoto = 'photo.jpg' }: Started): string[] {
  const firstFor = (task: string) =>
    Object.entries(settings.models).find(([, model]) => model.task === task)?.[0];
  const chatModel = firstFor('generate');
  const embedModel = firstFor('embed');
  const messages = [{ role: 'user', content: 'What is the capital of France?' }];

  const commands: string[][] = [];
  // --data-binary takes the path as it is. -F would split it at a comma or a semicolon.
  for (const [task, path] of Object.entries(photoRoutes))
    if (firstFor(task)) commands.push(['--data-binary', `@${samplePhoto}`, url + path]);
  if (chatModel) {
    const body = json({ model: chatModel, messages, temperature: 0, stream: true });
    commands.push(['-N', `${url}/v1/chat/completions`, '-H', 'Accept: text/plain', ...body]);
  }
  if (embedModel) {
    commands.push([`${url}/v1/embeddings`, ...json({ model: embedModel, input: 'Hello' })]);
  }
  return commands.map((words) => `curl ${words.map(shellWord).join(' ')}`);
}

function json(body: object): string[] {
  return ['-H', 'Content-Type: application/json', '-d', JSON.stringify(body)];
}
