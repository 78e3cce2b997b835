import type { EmbeddingOptions, EmbeddingReply } from '@conch/core/api';
import { rawBytes } from '@conch/tensor';
import type { TextEmbedding } from '../tasks/embed.ts';

const utf8 = new TextDecoder();
let codec: typeof import('@conch/tensor/json') | undefined;

/** OpenAI's reply, as bytes. `JSON.stringify` would write each float with a double's 17 digits. */
export async function writeEmbeddingReply(
  embeddings: readonly TextEmbedding[],
  model: string,
  format: EmbeddingOptions['encoding_format'],
): Promise<Uint8Array> {
  const write = format === 'float' ? await floatWriter() : writeBase64;
  const tokens = embeddings.reduce((sum, embedding) => sum + embedding.tokens, 0);
  const usage = { prompt_tokens: tokens, total_tokens: tokens };
  const head: Omit<EmbeddingReply, 'data'> = { object: 'list', model, usage };

  const parts: Uint8Array[] = [Buffer.from(`${JSON.stringify(head).slice(0, -1)},"data":[`)];
  embeddings.forEach(({ vector, truncated }, index) => {
    const fields = `"object":"embedding","index":${index}${truncated ? ',"truncated":true' : ''}`;
    parts.push(Buffer.from(`${index > 0 ? '},' : ''}{${fields},"embedding":`), write(vector));
  });
  return Buffer.concat([...parts, Buffer.from('}]}')]);
}

/** One embedding alone, as JSON text. */
export async function writeEmbedding(
  { vector, truncated }: TextEmbedding,
  format: EmbeddingOptions['encoding_format'],
): Promise<string> {
  const write = format === 'float' ? await floatWriter() : writeBase64;
  return `{"embedding":${utf8.decode(write(vector))}${truncated ? ',"truncated":true' : ''}}`;
}

/** `fields` as a JSON object, with the vector as its "embedding". */
export async function writeWithEmbedding(
  fields: object,
  vector: Float32Array,
): Promise<Uint8Array> {
  const write = await floatWriter();
  const rest = JSON.stringify(fields).slice(1);
  return Buffer.concat([Buffer.from('{"embedding":'), write(vector), Buffer.from(`,${rest}`)]);
}

async function floatWriter(): Promise<(vector: Float32Array) => Uint8Array> {
  codec ??= await import('@conch/tensor/json');
  const { writeTensorJson } = codec;
  return (vector) => writeTensorJson({ datatype: 'FP32', data: rawBytes(vector) });
}

function writeBase64({ buffer, byteOffset, byteLength }: Float32Array): Uint8Array {
  return Buffer.from(`"${Buffer.from(buffer, byteOffset, byteLength).toString('base64')}"`);
}
