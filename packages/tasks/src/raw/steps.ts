import { stepsIn } from '@conch/pipeline/steps';
import { writePieces } from '@conch/tensor/json';
import { writeNpy } from '@conch/tensor/npy';
import type { tensorToPicture } from '@conch/vision/pixels';
import { codecs } from '../photo/steps.ts';
import { readGenerateRequest, readInferRequest } from './read-request.ts';

const step = stepsIn(import.meta.url);
export const readInfer = step('encode', readInferRequest);
export const readGenerate = step('encode', readGenerateRequest);
/** Its size is counted in thread hops. */
export const writeJson = step('decode', writePieces, { inlineSize: 1 });
export const writeArray = step('decode', writeNpy);
export const writePicture = step('decode', drawTensor);

async function drawTensor(...args: Parameters<typeof tensorToPicture>): Promise<Uint8Array> {
  return (await codecs()).tensorToPicture(...args);
}
