import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';

/** Items of one kind, as a batch carries them. */
export interface Upload {
  model: string;
  contentType: string;
  item(index: number): Buffer;
  ending?: Buffer;
}

export interface Sent {
  firstRowMs: number;
  perSecond: number;
}

const pieceBytes = 64 * 1024;

/** Uploads `count` items while it reads their rows. Rejects unless every one succeeds. */
export async function sendBatch(url: string, upload: Upload, count: number): Promise<Sent> {
  // In pieces as a file is read, and not in a write for each short line.
  function* body(): Generator<Buffer> {
    let piece: Buffer[] = [];
    for (let index = 0, size = 0; index < count; index++) {
      const item = upload.item(index);
      piece.push(item);
      size += item.length;
      if (size < pieceBytes) continue;
      yield piece.length === 1 ? item : Buffer.concat(piece);
      [piece, size] = [[], 0];
    }
    yield Buffer.concat([...piece, upload.ending ?? Buffer.alloc(0)]);
  }
  const started = performance.now();
  const outgoing = request(`${url}/v1/batch?model=${upload.model}`, {
    method: 'POST',
    headers: { 'content-type': upload.contentType, 'cache-control': 'no-store' },
  });
  Readable.from(body()).pipe(outgoing);
  const [reply] = (await once(outgoing, 'response')) as [IncomingMessage];

  let firstRowMs = 0;
  let rows = 0;
  let last = '';
  for await (last of createInterface(reply)) {
    if (rows++ === 0) firstRowMs = performance.now() - started;
  }
  const seconds = (performance.now() - started) / 1000;
  if (rows !== count + 1 || last.trim() !== JSON.stringify({ done: true, total: count, failed: 0 }))
    throw new Error(`A batch of ${count} gave ${rows} rows, and ended with ${last.slice(0, 300)}`);
  return { firstRowMs, perSecond: count / seconds };
}
