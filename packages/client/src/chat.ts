import type { ChatChunk } from '@conch/tasks/generate/contract';
import { cutShort, errorIn } from './error.ts';
import type { Reply } from './reply.ts';

export async function* readChunks(reply: Reply): AsyncGenerator<ChatChunk> {
  for await (const { data } of reply.events()) {
    if (data === '[DONE]') return;
    const chunk = reply.parse<ChatChunk>(data);
    const error = errorIn(chunk, reply.meta);
    if (error) throw error;
    yield chunk;
  }
  throw cutShort(reply.meta);
}

/** Only the text of a streamed chat, piece by piece. */
export async function* textOf(chunks: AsyncIterable<ChatChunk>): AsyncGenerator<string> {
  for await (const { choices } of chunks) {
    const text = choices[0]?.delta.content;
    if (text) yield text;
  }
}
