import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { samplePhoto } from '@conch/assets';
import { sharedData } from '@conch/testkit';
import sharp from 'sharp';
import { UsageError } from '../../command.ts';
import type { SuiteOptions } from '../../suite.ts';
import { sum } from '../../usage.ts';

export interface PhotoSet {
  name: string;
  jpegs: Buffer[];
}

const quality = 90;
const tile = { width: 504, height: 378 };

/** As `--sizes` names them. */
export const photoSizes = ['coco', '1080p', '12mp'];

/** COCO-size photos, and a sentence on where they came from. */
export async function loadSmallPhotos({
  photoFolder,
  photoCount,
}: SuiteOptions = {}): Promise<{ origin: string; jpegs: Buffer[] }> {
  const folder = photoFolder ?? sharedData('coco');
  const [source, originals] =
    photoFolder || existsSync(folder)
      ? [
          photoFolder ? `those of ${folder}` : 'from COCO 2017, as published',
          await readJpegs(folder),
        ]
      : ["scikit-image's samples, as JPEGs 640 pixels long", await encodeSamples()];
  const jpegs = originals.slice(0, photoCount);
  const missing = (photoCount ?? 0) - jpegs.length;
  for (let number = 0; number < missing; number++)
    jpegs.push(await cutOut(originals[number % originals.length] as Buffer, number));
  const added = missing > 0 ? `, and ${missing} cuts of them in varied shapes` : '';
  return { origin: `The small photos are ${source}${added}.`, jpegs };
}

/** The same, with 1080p and 12 MP photos. */
export async function loadPhotoSets(
  options: SuiteOptions = {},
): Promise<{ origin: string; sets: PhotoSet[] }> {
  const { origin, jpegs: small } = await loadSmallPhotos(options);
  const tiles = await Promise.all(
    small
      .slice(0, 8)
      .map((jpeg) => sharp(jpeg).resize(tile).png({ compressionLevel: 0 }).toBuffer()),
  );
  const mosaics = (width: number, height: number) =>
    Promise.all([0, 1].map((first) => mosaic(tiles, first, width, height)));
  const { sizes = photoSizes } = options;
  const sets: PhotoSet[] = [];
  if (sizes.includes('coco')) sets.push({ name: 'COCO-size', jpegs: small });
  if (sizes.includes('1080p')) sets.push({ name: '1080p', jpegs: await mosaics(1920, 1080) });
  if (sizes.includes('12mp')) sets.push({ name: '12 MP', jpegs: await mosaics(4032, 3024) });
  return {
    origin: `${origin} The large ones are mosaics of them, at JPEG quality ${quality}.`,
    sets,
  };
}

export function describeSet({ name, jpegs }: PhotoSet): string {
  const meanKilobytes = sum(jpegs.map(({ length }) => length)) / jpegs.length / 1000;
  return `${name}: ${jpegs.length} photos, ${Math.round(meanKilobytes)} kB on average`;
}

/** Each photo, with the reduced mode that leaves it large enough for a 640×640 model. */
export function withShrinks(jpegs: Buffer[]): Promise<{ file: Buffer; shrink: 1 | 2 | 4 | 8 }[]> {
  return Promise.all(
    jpegs.map(async (file) => {
      const { width, height } = await sharp(file).metadata();
      const room = Math.max(width, height) / 640;
      return { file, shrink: ([8, 4, 2] as const).find((shrink) => shrink <= room) ?? 1 };
    }),
  );
}

async function readJpegs(folder: string): Promise<Buffer[]> {
  const names = (await readdir(folder)).filter((name) => /\.jpe?g$/i.test(name));
  if (names.length === 0) throw new UsageError(`${folder} has no JPEGs`);
  return Promise.all(names.sort().map((name) => readFile(join(folder, name))));
}

/** Another photo of the same long side, mirrored, in a shape that `number` sets, and encoded as COCO's are. */
async function cutOut(jpeg: Buffer, number: number): Promise<Buffer> {
  const { width, height } = await sharp(jpeg).metadata();
  const cut = (side: number): number => side - 1 - ((number * 37) % Math.ceil(side / 5));
  const size = width > height ? { width, height: cut(height) } : { width: cut(width), height };
  return sharp(jpeg)
    .extract({ left: width - size.width, top: height - size.height, ...size })
    .flop()
    .jpeg({ quality: 96, chromaSubsampling: '4:4:4' })
    .toBuffer();
}

function encodeSamples(): Promise<Buffer[]> {
  const names = ['astronaut.png', 'rocket.jpg', 'chelsea.png', 'coffee.png'] as const;
  return Promise.all(
    names.map(async (name) =>
      sharp(await samplePhoto(name))
        .resize(640, 640, { fit: 'inside' })
        .jpeg({ quality })
        .toBuffer(),
    ),
  );
}

/** A mosaic keeps real detail in every block. An enlarged photo would be smooth and cheap to decode. */
function mosaic(tiles: Buffer[], first: number, width: number, height: number): Promise<Buffer> {
  const placed = [];
  for (let row = 0; row * tile.height < height; row++) {
    for (let column = 0; column * tile.width < width; column++) {
      const input = tiles[(first + 3 * row + column) % tiles.length];
      placed.push({ input, left: column * tile.width, top: row * tile.height });
    }
  }
  return sharp({ create: { width, height, channels: 3, background: 'black' } })
    .composite(placed)
    .jpeg({ quality })
    .toBuffer();
}
