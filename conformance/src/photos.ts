import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { samplePhoto } from '@conch/assets';
import { sharedData, temporaryFolder } from '@conch/testkit';
import sharp, { type OverlayOptions, type Sharp } from 'sharp';

const samples = ['astronaut.png', 'chelsea.png', 'coffee.png', 'rocket.jpg'] as const;

/** Each is made of every sample. The grain gives an enlarged photo detail that scaling can lose. */
const variants: Record<string, (photo: Sharp) => Sharp> = {
  'grey.jpg': (photo) => photo.toColourspace('b-w'),
  'portrait.jpg': (photo) => photo.resize(375, 667),
  '12mp.jpg': (photo) => photo.resize(4000, 3000).composite([grain()]).removeAlpha(),
  'turned.jpg': (photo) => photo.rotate(270).withMetadata({ orientation: 6 }),
  'small-with-alpha.png': (photo) => photo.resize(151).ensureAlpha(0.6),
};

let made: Promise<string[]> | undefined;

/** The paths of the sample photos and their variants, and of COCO's photos if they are here. */
export function photos(): Promise<string[]> {
  made ??= makePhotos();
  return made;
}

async function makePhotos(): Promise<string[]> {
  const folder = temporaryFolder('photos');
  const coco = sharedData('coco');
  const paths = existsSync(coco) ? readdirSync(coco).map((name) => join(coco, name)) : [];
  for (const name of samples) {
    const original = await samplePhoto(name);
    paths.push(original);
    for (const [suffix, vary] of Object.entries(variants)) {
      const path = join(folder, `${name}-${suffix}`);
      await vary(sharp(original)).toFile(path);
      paths.push(path);
    }
  }
  return paths.filter((path) => /\.(jpg|png)$/.test(path));
}

function grain(): OverlayOptions {
  const side = 97;
  const levels = Buffer.from(
    Array.from({ length: 3 * side * side }, (_, i) => 96 + ((i * i * 31) % 67)),
  );
  return {
    input: levels,
    raw: { width: side, height: side, channels: 3 },
    tile: true,
    blend: 'overlay',
  };
}
