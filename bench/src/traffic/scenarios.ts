// k6 loads this folder too, so it imports nothing from Node or from a package.

export const scenarios = ['detect', 'embeddings', 'chat', 'mix'] as const;
export type Scenario = (typeof scenarios)[number];

/** A POST and its check. `Bytes` is the driver's own type for a file's contents. */
export interface CheckedRequest<Bytes> {
  path: string;
  headers: Record<string, string>;
  body: string | Bytes;
  /** Whether the body of a 200 is a whole answer. */
  accepts(reply: string): boolean;
}

export interface ScenarioData<Bytes> {
  photos: Bytes[];
  /** Without one, Conch takes the first model of the task. */
  model?: string | undefined;
  key?: string | undefined;
}

export const answerTokens = 64;

const passages = [
  'How long does the ferry take in winter?',
  'The harbour freezes from January to March, so the ferry leaves from the outer pier.',
  'Tickets bought on board cost the same as those from the office, but only cards are taken.',
  'Bicycles travel free. Cars need a booking, which can be changed until the evening before.',
];

/** A scenario's requests, which the clients send in rotation. */
export function requestsOf<Bytes>(
  scenario: Scenario,
  material: ScenarioData<Bytes>,
): CheckedRequest<Bytes>[] {
  const { photos, model, key } = material;
  if (usesPhotos(scenario) && photos.length === 0)
    throw new Error(`The ${scenario} scenario needs at least one photo`);
  const requests: Record<Scenario, () => CheckedRequest<Bytes>[]> = {
    detect: () => photos.map((photo) => detect(photo, model)),
    embeddings: () => passages.map((_, index) => embed(passages.slice(0, index + 1), model)),
    chat: () => [chat(model)],
    mix: () =>
      photos.flatMap((photo) => {
        const [look, search] = [detect(photo), embed(passages)];
        return [look, search, look, look, search, look, chat(), look, search, look];
      }),
  };
  const common = { 'cache-control': 'no-store', ...(key && { authorization: `Bearer ${key}` }) };
  return requests[scenario]().map((each) => ({ ...each, headers: { ...each.headers, ...common } }));
}

export function usesPhotos(scenario: Scenario): boolean {
  return scenario === 'detect' || scenario === 'mix';
}

/** Says what is wrong with a reply, if anything is. */
export function faultIn(
  { path, accepts }: CheckedRequest<unknown>,
  status: number,
  reply: string,
): string | undefined {
  try {
    if (status === 200 && accepts(reply)) return undefined;
  } catch {
    // A reply that cannot be read is as wrong as any other.
  }
  // A stream that fails says why at its end.
  const excerpt = status === 200 ? reply.slice(-300) : reply.slice(0, 300);
  return `${path} answered ${status}${status === 200 ? ', but wrongly' : ''}: ${excerpt}`;
}

function detect<Bytes>(photo: Bytes, model?: string): CheckedRequest<Bytes> {
  return {
    path: `/v1/detect${model ? `?model=${encodeURIComponent(model)}` : ''}`,
    headers: { 'content-type': 'application/octet-stream' },
    body: photo,
    accepts(reply) {
      const { detections, num_detections, image } = JSON.parse(reply);
      return detections.length === num_detections && image.width > 0;
    },
  };
}

function embed(input: string[], model?: string): CheckedRequest<never> {
  return {
    path: '/v1/embeddings',
    ...json({ model, input, encoding_format: 'base64' }),
    accepts(reply) {
      const data: { embedding: string }[] = JSON.parse(reply).data;
      return data.length === input.length && data.every(({ embedding }) => embedding.length > 0);
    },
  };
}

function chat(model?: string): CheckedRequest<never> {
  const messages = [{ role: 'user', content: 'Describe a winter crossing by ferry, at length.' }];
  return {
    path: '/v1/chat/completions',
    ...json({ model, messages, max_tokens: answerTokens, temperature: 0, stream: true }),
    accepts: (reply) =>
      /"finish_reason":"(stop|length)"/.test(reply) && reply.trimEnd().endsWith('data: [DONE]'),
  };
}

function json(value: object): { headers: Record<string, string>; body: string } {
  return { headers: { 'content-type': 'application/json' }, body: JSON.stringify(value) };
}
