import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pythonEnv } from '@conch/testkit';
import { expect, test } from 'vitest';
import { distance, see } from './images.ts';

const { python } = await pythonEnv('reference');
const printed = execFileSync(python, [join(import.meta.dirname, 'pillow_reference.py')], {
  maxBuffer: 2 ** 26,
});
const { filters, antialiased, colours } = JSON.parse(printed.toString());

async function expectPillowsPixels({ file, size, rgb }, settings) {
  const seen = await see(Buffer.from(file, 'base64'), {
    fit: 'stretch',
    size,
    exact: true,
    ...settings,
  });
  expect(distance(seen, { ...size, rgb: Buffer.from(rgb, 'base64') }), JSON.stringify(size)).toBe(
    0,
  );
}

test.each(Object.keys(filters))("filter: %s gives Pillow's pixels", async (filter) => {
  for (const resize of filters[filter]) await expectPillowsPixels(resize, { filter });
});

test('antialias is the bilinear filter, always with the horizontal pass first', async () => {
  for (const resize of antialiased) await expectPillowsPixels(resize, { antialias: true });
});

test.each(Object.keys(colours))("convert_rgb gives Pillow's colours of %s", (name) =>
  expectPillowsPixels(colours[name], { convert_rgb: true }),
);
