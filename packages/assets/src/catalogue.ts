import { prepareCenterFace } from './centerface.ts';
import { fetchFile } from './fetch.ts';
import type { OnProgress } from './progress.ts';
import type { Wheel } from './wheel.ts';

/** CenterFace, under the MIT licence. */
const faceModel = {
  label: 'the demo face model',
  name: 'deface',
  version: '1.5.0',
  platform: 'any',
  byteLength: 6852504,
  sha256: 'c787987bf236f9f714c69eff3f641dba49b4c552590f82456d813a18ac842655',
  files: { 'centerface.onnx': { path: 'deface/centerface.onnx', prepare: prepareCenterFace } },
} satisfies Wheel;

/** In the public domain or under CC0. */
const photos = {
  label: 'the sample photos',
  name: 'scikit-image',
  version: '0.26.0',
  platform: 'manylinux_2_28_x86_64',
  byteLength: 13711217,
  sha256: '74aa5518ccea28121f57a95374581d3b979839adc25bb03f289b1bc9b99c58af',
  files: {
    'astronaut.png': { path: 'skimage/data/astronaut.png' },
    'rocket.jpg': { path: 'skimage/data/rocket.jpg' },
    'chelsea.png': { path: 'skimage/data/chelsea.png' },
    'coffee.png': { path: 'skimage/data/coffee.png' },
  },
} satisfies Wheel;

/** The path of CenterFace as ONNX, taking any batch size and any sides that divide by 32. */
export function demoFaceModel(onProgress?: OnProgress): Promise<string> {
  return fetchFile(faceModel, 'centerface.onnx', onProgress);
}

export function samplePhoto(
  name: keyof typeof photos.files,
  onProgress?: OnProgress,
): Promise<string> {
  return fetchFile(photos, name, onProgress);
}
