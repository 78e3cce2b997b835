import { ConchError, invalidParam } from '@conch/core';
import type { ChatMessage } from '@conch/core/api';
import type { TaskContext } from '@conch/pipeline';
import { prepareImage } from './steps.ts';

interface Image {
  url: string;
  isLow: boolean;
  param: string;
}

/** vLLM decodes images on the engine's own event loop, so larger ones are shrunk to these areas. */
const maxArea = { low: 512 ** 2, other: 2048 ** 2 };
/** For all of a request's images together, where `limits.pixels` is not set. */
const defaultPixels = 250_000_000;

/** The images in order, and the messages with only their places. */
export function takeImages(given: ChatMessage[]): { messages: ChatMessage[]; images: Image[] } {
  const images: Image[] = [];
  const messages = given.map((message, at) => {
    if (!Array.isArray(message.content)) return message;
    const content = message.content.map((part, place) => {
      if (part.type !== 'image_url') return part;
      const { url, detail } = part.image_url;
      const param = `messages[${at}].content[${place}].image_url.url`;
      if (!/^data:[^,]*;base64,/i.test(url))
        throw invalidParam(
          param,
          'expected a data URL in base64. Conch fetches nothing for a caller.',
        );
      images.push({ url, isLow: detail === 'low', param });
      return { ...part, image_url: { url: '' } };
    });
    return { ...message, content };
  });
  return { messages, images };
}

/** Each image in base64, upright and without transparency. */
export async function prepareImages(images: Image[], context: TaskContext): Promise<string[]> {
  const { pixels: maxPixels } = context.limits;
  const limit = maxPixels ?? defaultPixels;
  const files: string[] = [];
  let pixels = 0;
  for (const { url, isLow, param } of images) {
    const area = isLow ? maxArea.low : maxArea.other;
    const prepared = await context.step(prepareImage, [url, area, { maxPixels }, param]);
    files.push(prepared.base64);
    pixels += prepared.pixels;
    if (pixels <= limit) continue;
    throw new ConchError(
      'image_too_large',
      `${param}: the images up to this one have ${pixels.toLocaleString('en')} pixels. The limit for a request is ${limit.toLocaleString('en')}.`,
      { param },
    );
  }
  return files;
}
