import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitMultipart } from './multipart.ts';

const type = 'multipart/form-data; boundary=B';
const split = (text, contentType = type) =>
  splitMultipart(Buffer.from(text), contentType).map(({ name, content }) => [
    name,
    String(content),
  ]);

test('reads back whatever FormData writes', async () => {
  const content = fc.array(fc.oneof(fc.uint8Array(), fc.constantFrom('\r\n', '--', '\r\n--')));
  const part = fc.record({
    name: fc.stringMatching(/^[a-z_;= ]{1,8}$/),
    filename: fc.string(),
    content,
  });
  await fc.assert(
    fc.asyncProperty(fc.array(part, { minLength: 1, maxLength: 4 }), async (parts) => {
      const form = new FormData();
      for (const { name, filename, content } of parts)
        form.append(name, new Blob(content), filename);
      const encoded = new Response(form);
      const body = Buffer.from(await encoded.arrayBuffer());
      expect(splitMultipart(body, encoded.headers.get('content-type'))).toEqual(
        parts.map(({ name, content }) => ({
          name,
          content: Buffer.concat(content.map((piece) => Buffer.from(piece))),
        })),
      );
    }),
    { seed: 1 },
  );
});

test("takes a preamble, a quoted boundary, and .NET's bare names", () => {
  const body =
    'hello\r\n--B\r\ncontent-disposition: form-data; filename="a; name=b"; name=image\r\n\r\nx\r\n--B--';
  expect(split(body, 'multipart/form-data; charset=utf-8; boundary="B"')).toEqual([['image', 'x']]);
});

test.each([
  ['', type, 'it is empty'],
  ['x', 'multipart/form-data', 'names no boundary'],
  ['x', type + 'B'.repeat(200), 'its boundary has 201 characters, and may have 200'],
  ['--B\r\nContent-Disposition: form-data; name=a\r\nx\r\n--B--', type, 'part 1 do not end'],
  ['--C\r\n', type, 'nowhere in it'],
  ['--B\r\nContent-Disposition: form-data; name="a"\r\n\r\nhalf', type, 'cut off'],
  ['--B\r\nContent-Type: text/plain\r\n\r\nx\r\n--B--', type, 'part 1 has no name'],
])('refuses %j', (body, contentType, cause) => {
  expect(() => split(body, contentType)).toThrow(cause);
});
