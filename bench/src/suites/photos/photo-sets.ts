import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { samplePhoto } from '@conch/assets';
import { sharedData } from '@conch/testkit';
import sharp from 'sharp';

export interface PhotoSet {
  name: string;
  jpegs: Buffer[];
}

const quality = 90;
const tile = { width: 504, height: 378 };

/** COCO-size photos, and a sentence on where they came from. */
export async function loadSmallPhotos(): Promise<{ origin: string; jpegs: Buffer[] }> {
  const hasCoco = existsSync(sharedData('coco'));
  const source = hasCoco
    ? 'from COCO 2017, as published'
    : "scikit-image's samples, as JPEGs 640 pixels long";
  return {
    origin: `The small photos are ${source}.`,
    jpegs: await (hasCoco ? readCoco() : encodeSamples()),
  };
}

/** The same, with 1080p and 12 MP photos. */
export async function loadPhotoSets(): Promise<{ origin: string; sets: PhotoSet[] }> {
  const { origin, jpegs: small } = await loadSmallPhotos();
  const tiles = await Promise.all(
    small.map((jpeg) => sharp(jpeg).resize(tile).png({ compressionLevel: 0 }).toBuffer()),
  );
  const mosaics = (width: number, height: number) =>
    Promise.all([0, 1].map((first) => mosaic(tiles, first, width, height)));
  return {
    origin: `${origin} The large ones are mosaics of them, at JPEG quality ${quality}.`,
    sets: [
      { name: 'COCO-size', jpegs: small },
      { name: '1080p', jpegs: await mosaics(1920, 1080) },
      { name: '12 MP', jpegs: await mosaics(4032, 3024) },
    ],
  };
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

async function readCoco(): Promise<Buffer[]> {
  const names = (await readdir(sharedData('coco'))).filter((name) => name.endsWith('.jpg'));
  return Promise.all(names.sort().map((name) => readFile(sharedData('coco', name))));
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
