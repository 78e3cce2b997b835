// Not @fastify/compress: it also compresses errors, which tritonclient cannot read, and streams.
import { constants, deflate, gzip } from 'node:zlib';
import type { FastifyInstance } from 'fastify';
import Negotiator from 'negotiator';
import { varyBy } from './negotiate.ts';

const compressors = { gzip, deflate };
const encodings = [...Object.keys(compressors), 'identity'];
const compressibleType = /^application\/(json|octet-stream)\b/;
/** Anything shorter fits in one packet as it is. */
const smallReplyBytes = 1024;
/** Each chunk of output is a trip to zlib's thread and back, and the default is only 16 KB. */
const largestChunkBytes = 1024 * 1024;

/** Compresses whole JSON and tensor replies for callers who accept that, on zlib's own threads. */
export function compressReplies(app: FastifyInstance): void {
  app.addHook('onSend', ({ headers }, reply, payload, done) => {
    if (
      headers['accept-encoding'] === undefined ||
      !(typeof payload === 'string' || Buffer.isBuffer(payload)) ||
      payload.length <= smallReplyBytes ||
      reply.statusCode >= 400 ||
      String(reply.getHeader('cache-control')).includes('no-transform') ||
      !compressibleType.test(String(reply.getHeader('content-type')))
    )
      return done();

    varyBy(reply, 'Accept-Encoding');
    const encoding = new Negotiator({ headers }).encoding(encodings);
    if (encoding !== 'gzip' && encoding !== 'deflate') return done();
    const chunkSize = Math.min(payload.length, largestChunkBytes);
    compressors[encoding](payload, { level: constants.Z_BEST_SPEED, chunkSize }, (error, bytes) => {
      if (error) return done(error);
      reply.header('content-encoding', encoding).header('content-length', bytes.length);
      done(null, bytes);
    });
  });
}
