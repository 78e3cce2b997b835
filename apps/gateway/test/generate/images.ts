import sharp from 'sharp';
import { expect, test } from 'vitest';
import { chat, errorOf, script } from './stage.ts';

const picture = (width, height, background) =>
  sharp({ create: { width, height, channels: 4, background } });
const part = (url, detail) => ({ type: 'image_url', image_url: { url, detail } });
const partOf = (file, detail) => part(`data:image/jpeg;base64,${file.toString('base64')}`, detail);

function asking(parts, role = 'user') {
  const { prompt, inputs } = script('A shell');
  const messages = [
    { role, content: [...parts, { type: 'text', text: '<|image_pad|>' }] },
    { role: 'user', content: prompt },
  ];
  return { body: { model: 'seeing', messages }, inputs };
}

async function look(base64) {
  const { data, info } = await sharp(Buffer.from(base64, 'base64'))
    .raw()
    .toBuffer({ resolveWithObject: true });
  return [info.width, info.height, ...data.subarray(0, info.channels)];
}

export function images() {
  test('reach vLLM in order, upright, blended and shrunk, with a placeholder each', async () => {
    const plain = await picture(8, 4, 'black').jpeg().toBuffer();
    const large = await picture(3000, 1500, 'black').jpeg().toBuffer();
    const { body, inputs } = asking([
      partOf(plain),
      partOf(await picture(8, 4, 'black').withMetadata({ orientation: 6 }).jpeg().toBuffer()),
      partOf(await picture(3, 2, '#ff000000').webp({ lossless: true }).toBuffer()),
      partOf(large),
      partOf(large, 'low'),
    ]);
    const { choices } = await (await chat(body)).json();
    expect(choices[0].message.content).toBe('A shell');
    const { image, text_input } = inputs();
    expect(image[0]).toBe(plain.toString('base64'));
    expect(await Promise.all(image.slice(1).map(look))).toEqual([
      [4, 8, 0, 0, 0],
      [3, 2, 255, 255, 255],
      [2896, 1448, 0, 0, 0],
      [724, 362, 0, 0, 0],
    ]);
    expect(text_input[0].match(/<\|image_pad\|>/g)).toHaveLength(5);
  });

  test.each([
    ['http://127.0.0.1:1/shell.png', 'invalid_request', 'Conch fetches nothing'],
    ['data:image/png;base64,not base64!', 'invalid_request', 'not base64'],
    ['data:image/jpeg;base64,/9j/4AAQ', 'invalid_image', 'cut off or damaged'],
  ])('%s is refused by its place', async (url, code, words) => {
    expect(await errorOf(asking([part(url)]).body)).toMatchObject({
      code,
      param: 'messages[0].content[0].image_url.url',
      message: expect.stringContaining(words),
    });
  });

  test('count together against the pixel limit', async () => {
    const large = partOf(await picture(2000, 2000, 'black').jpeg().toBuffer());
    const error = await errorOf(asking([large, large, large]).body);
    expect(error).toMatchObject({ status: 413, code: 'image_too_large' });
  });

  test.each([
    ['vllm', 'user', 'no placeholder'],
    ['blind', 'user', 'its settings say so'],
    ['gemma-trt', 'user', 'only to vLLM'],
    ['seeing', 'system', 'shows 0 of the 1 images'],
  ])('%s refuses one from the %s', async (model, role, words) => {
    const { body } = asking([partOf(await picture(2, 2, 'red').png().toBuffer())], role);
    expect(await errorOf({ ...body, model })).toMatchObject({
      status: 400,
      message: expect.stringContaining(words),
    });
  });
}
