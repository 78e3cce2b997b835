// The process that decodes one Parquet file. See startDecoder in read.ts.
import { fstatSync, readSync } from 'node:fs';
import { ConchError, messageOf } from '@conch/core';
import { errorBody } from '@conch/core/api';
import { decode } from './decode.ts';
import { type DecodeOptions, type DecoderReply, fileDescriptor } from './protocol.ts';

const options: DecodeOptions = JSON.parse(process.argv[2] as string);
const byteLength = fstatSync(fileDescriptor).size;
const replies = decode({ byteLength, slice }, options);

function slice(start: number, end = byteLength): ArrayBuffer {
  if (!(start >= 0 && start <= end && end <= byteLength)) throw new Error('it is cut off');
  const bytes = new Uint8Array(end - start);
  readSync(fileDescriptor, bytes, 0, bytes.length, start);
  return bytes.buffer;
}

async function nextReply(): Promise<DecoderReply> {
  try {
    return (await replies.next()).value ?? { done: true };
  } catch (error) {
    const message = `The Parquet file cannot be read: ${messageOf(error)}.`;
    return errorBody(
      error instanceof ConchError ? error : new ConchError('invalid_request', message),
    );
  }
}

async function reply(): Promise<void> {
  process.send?.(await nextReply());
}

// A signal to the whole process group must not cut off a batch that Conch is still finishing.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
process.on('message', reply);
await reply();
