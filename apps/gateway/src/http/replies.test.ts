import { Readable } from 'node:stream';
import { gunzipSync, inflateSync } from 'node:zlib';
import Fastify from 'fastify';
import { describe, expect, test } from 'vitest';
import { compressReplies } from './compression.ts';
import { fileReply } from './file-reply.ts';
import { chooseFormat } from './negotiate.ts';

const long = { text: 'shell '.repeat(400) };
const app = Fastify();
compressReplies(app);
app.get('/format', (_, reply) => chooseFormat(reply, ['json', 'jpeg', 'png']));
app.get('/file', ({ query: { name } }, reply) =>
  fileReply(reply, { name, format: 'png', bytes: new Uint8Array(2000) }),
);
app.get('/long', () => long);
app.get('/short', () => ({ text: 'shell' }));
app.get('/error', (_, reply) => reply.status(400).send(long));
app.get('/stream', (_, reply) =>
  reply.type('application/json').send(Readable.from([JSON.stringify(long)])),
);

describe('choosing a form', () => {
  test.each([
    ['*/*', '', 'json'],
    ['image/*', '', 'jpeg'],
    ['image/jpeg;q=0.4, image/png;q=0.9, */*;q=0.1', '', 'png'],
    ['image/*, image/jpeg;q=0', '', 'png'],
    ['application/json, text/plain, */*', '', 'json'],
    ['text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2', '', 'json'],
    ['text/csv', '', 'json'],
    ['image/png', '?format=jpg', 'jpeg'],
  ])('Accept: %s with "%s" gives %s', async (accept, query, format) => {
    expect((await app.inject({ url: `/format${query}`, headers: { accept } })).body).toBe(format);
  });

  test('an unknown format is refused with the choices', async () => {
    expect((await app.inject('/format?format=gif')).json().message).toBe(
      'format: expected one of json, jpeg, png, but got "gif".',
    );
  });
});

describe('a file', () => {
  test.each([
    [{ name: 'mask' }, 'inline; filename="mask.png"'],
    [{ name: 'mask', download: '' }, 'attachment; filename="mask.png"'],
    [{ name: '../a"b\r\nc' }, 'inline; filename="a_b_c.png"'],
    [{ name: 'mask', download: 'False' }, 'inline; filename="mask.png"'],
    [{ name: '..' }, 'inline; filename="output.png"'],
    [{ name: 'é' }, `inline; filename="_.png"; filename*=UTF-8''%C3%A9.png`],
  ])('%j is sent as %s', async (query, disposition) => {
    expect((await app.inject({ url: '/file', query })).headers).toMatchObject({
      'content-type': 'image/png',
      'content-length': '2000',
      'content-disposition': disposition,
      'x-content-type-options': 'nosniff',
    });
  });
});

describe('compression', () => {
  const get = (url, accepted) => app.inject({ url, headers: { 'accept-encoding': accepted } });

  test.each([
    ['gzip, deflate, br', 'gzip', gunzipSync],
    ['gzip;q=0.5, deflate', 'deflate', inflateSync],
  ])('%s gets %s', async (accepted, encoding, inflate) => {
    const { headers, rawPayload } = await get('/long', accepted);
    expect(headers).toMatchObject({
      'content-encoding': encoding,
      'content-length': String(rawPayload.length),
      vary: 'Accept-Encoding',
    });
    expect(JSON.parse(inflate(rawPayload))).toEqual(long);
  });

  test.each([
    ['/long', 'br'],
    ['/long', 'gzip;q=0'],
    ['/short', 'gzip'],
    ['/error', 'gzip'],
    ['/stream', 'gzip'],
    ['/file?name=a', 'gzip'],
  ])('%s with %s is left alone', async (url, accepted) => {
    expect((await get(url, accepted)).headers).not.toHaveProperty('content-encoding');
  });
});
