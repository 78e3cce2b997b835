import { readFileSync } from 'node:fs';
import { inCheckout } from '@conch/testkit';
import type { Contender } from '../../contenders.ts';
import type { Call } from '../../load.ts';
import { referenceReply } from '../../post.ts';

export interface Workload {
  name: string;
  textsPerRequest: number;
  /** Texts have between half and all of this many words. */
  words: number;
  format: 'float' | 'base64';
}

interface Reply {
  usage: { prompt_tokens: number };
  data: { embedding: string | number[] }[];
}

const requests = 4;
const tolerance = 1e-5;

const prose = readFileSync(inCheckout('LICENSE'), 'utf8').trim().split(/\s+/);

/** A part of the Apache licence, with between half and all of this many words. */
export function passage(number: number, words: number): string {
  const start = (number * 131) % (prose.length - words);
  return prose.slice(start, start + words - ((number * 7) % (words / 2))).join(' ');
}

/** Requests whose replies must all agree with what the reference answers now. */
export function embeddingCalls(workload: Workload, reference: Contender): Promise<Call[]> {
  const { textsPerRequest, words, format } = workload;
  const calls = Array.from({ length: requests }, (_, request) => {
    const input = Array.from({ length: textsPerRequest }, (_, text) =>
      passage(request * textsPerRequest + text, words),
    );
    return checkedCall(Buffer.from(JSON.stringify({ input, encoding_format: format })), reference);
  });
  return Promise.all(calls);
}

export async function checkedCall(body: Buffer, reference: Contender): Promise<Call> {
  const path = '/v1/embeddings';
  const headers = { 'content-type': 'application/json' };
  const expected: Reply = JSON.parse(await referenceReply(reference.url, { path, headers, body }));
  return { path, headers, body, check: (text) => assertAgreement(JSON.parse(text), expected) };
}

function assertAgreement(actual: Reply, expected: Reply): void {
  const [got, wanted] = [actual.usage.prompt_tokens, expected.usage.prompt_tokens];
  if (got !== wanted) throw new Error(`Counted ${got} tokens, not ${wanted}`);
  expected.data.forEach(({ embedding }, index) => {
    const vector = floatsOf(actual.data[index]?.embedding ?? []);
    const agrees = floatsOf(embedding).every(
      (value, i) => Math.abs(value - (vector[i] ?? Number.NaN)) <= tolerance,
    );
    if (!agrees) throw new Error(`Vector ${index} differs by more than ${tolerance}`);
  });
}

function floatsOf(embedding: string | number[]): Float32Array {
  if (typeof embedding !== 'string') return new Float32Array(embedding);
  return new Float32Array(new Uint8Array(Buffer.from(embedding, 'base64')).buffer);
}
