// On its way through grpc-js each message pauses and resumes its stream, is copied, and passes a
// tick and several promises. That is an eighth of what a token costs, so tokens are read from the
// HTTP/2 stream itself. The call's connection, status and cancelling stay with grpc-js.
import { subscribe } from 'node:diagnostics_channel';
import type { ClientHttp2Stream } from 'node:http2';

type Read = (message: Buffer) => void;

interface Created {
  stream: ClientHttp2Stream;
  headers: Record<string, unknown>;
}

/** Tells which call an HTTP/2 stream belongs to. */
const callHeader = 'conch-call';
/** A flag for compression, and the message's length. */
const prefixBytes = 5;

const readers = new Map<unknown, Read>();
let lastCall = 0;

// Node announces streams from 22.17 and 24.1 on. In other releases, grpc-js reads them all as usual.
subscribe('http2.client.stream.created', (created) => {
  const { stream, headers } = created as Created;
  const read = readers.get(headers[callHeader]?.toString());
  // By then grpc-js has added its listener.
  if (read) queueMicrotask(() => takeMessages(stream, read));
});

/** Until `end`, uncompressed messages of the call that carries `headers` go straight to `read`. */
export function readDirectly(read: Read): { headers: Record<string, string>; end(): void } {
  const call = String(++lastCall);
  readers.set(call, read);
  return { headers: { [callHeader]: call }, end: () => readers.delete(call) };
}

function takeMessages(stream: ClientHttp2Stream, read: Read): void {
  const [usual, another] = stream.listeners('data') as ((data: Buffer) => void)[];
  // Beside a monitoring agent's listener, there is no telling which one is grpc-js's.
  if (!usual || another) return;
  let unfinished: { pieces: Buffer[]; missing: number } | undefined;

  const onData = (piece: Buffer): void => {
    let data = piece;
    if (unfinished) {
      unfinished.pieces.push(piece);
      unfinished.missing -= piece.length;
      if (unfinished.missing > 0) return;
      data = Buffer.concat(unfinished.pieces);
      unfinished = undefined;
    }
    for (let at = 0; at < data.length; ) {
      if (data[at] !== 0) {
        // Compressed, or a proxy's error page. From here on grpc-js knows best.
        stream.on('data', usual).off('data', onData);
        usual(data.subarray(at));
        return;
      }
      const start = at + prefixBytes;
      const end = start > data.length ? start : start + data.readUInt32BE(at + 1);
      if (end > data.length) {
        unfinished = { pieces: [data.subarray(at)], missing: end - data.length };
        return;
      }
      read(data.subarray(start, end));
      at = end;
    }
  };
  stream.on('data', onData).off('data', usual);
}
