import { ConchError } from '@conch/core';
import { stepsIn } from '@conch/pipeline/steps';
import { renderChat } from '@conch/text/chat';

const step = stepsIn(import.meta.url);

export const render = step('encode', renderChat);

export const prepareImage = step(
  'encode',
  async (
    url: string,
    maxArea: number,
    limits: { maxPixels: number | undefined },
    param: string,
  ) => {
    const { uprightFile } = await import('@conch/vision/pixels');
    try {
      const base64 = url.slice(url.indexOf(',') + 1);
      // Node skips what is not base64 without a word, which would show only as a damaged image.
      if (/[^\w+/=\s-]/.test(base64)) throw new ConchError('invalid_request', 'not base64.');
      const { file, pixels } = await uprightFile(Buffer.from(base64, 'base64'), maxArea, limits);
      return { base64: file.toString('base64'), pixels };
    } catch (error) {
      if (!(error instanceof ConchError)) throw error;
      throw new ConchError(error.code, `${param}: ${error.message}`, { param, cause: error.cause });
    }
  },
);
