interface Setting {
  baseUrl: string;
  keyed: boolean;
  /** Where a photo can be had, if anywhere. */
  sampleUrl: string | undefined;
}

export const photoRoutes: Record<string, string> = {
  detect: '/v1/detect',
  classify: '/v1/classify',
  embed_image: '/v1/embed/image',
};

/** A command for a POSIX shell. It names the key's variable, so that it is safe to share. */
export function curlFor({ name, task }: { name: string; task: string }, setting: Setting): string {
  const { baseUrl, keyed, sampleUrl } = setting;
  const curl = (path: string, ...rest: string[]): string =>
    [
      `curl ${word(baseUrl + path)}`,
      ...(keyed ? ['-H "X-API-Key: $CONCH_API_KEY"'] : []),
      ...rest,
    ].join(' \\\n  ');
  const json = (fields: object): string[] => [
    "-H 'Content-Type: application/json'",
    `-d ${word(JSON.stringify({ model: name, ...fields }))}`,
  ];

  if (task === 'embed') return curl('/v1/embeddings', ...json({ input: 'Hello' }));
  if (task === 'generate') {
    const messages = [{ role: 'user', content: 'Say hello.' }];
    return curl('/v1/chat/completions', ...json({ messages, max_tokens: 32 }));
  }
  const route = photoRoutes[task];
  if (!route) return curl(`/v2/models/${encodeURIComponent(name)}`);
  const path = `${route}?model=${encodeURIComponent(name)}`;
  return sampleUrl
    ? `curl -s ${word(sampleUrl)} |\n${curl(path, '--data-binary @-')}`
    : curl(path, '--data-binary @photo.jpg');
}

function word(text: string): string {
  return /^[\w%:./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
