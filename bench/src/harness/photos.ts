import { existsSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { UsageError } from '../command.ts';
import { loadPhotoSets, loadSmallPhotos } from '../suites/photos/photo-sets.ts';

/** Enough to vary the load, and few enough to keep in memory. */
const maxPhotos = 16;
const photoName = /^[^.].*\.(jpe?g|png|webp|avif|gif|tiff?|bmp)$/i;

/** `source` is a file, a folder, or the size of one of the benchmark's sets. */
export async function readPhotos(source: string): Promise<Buffer[]> {
  if (!existsSync(source)) return (await readSet(source)).slice(0, maxPhotos);
  if (!(await stat(source)).isDirectory()) return [await readFile(source)];

  const names = (await readdir(source)).filter((name) => photoName.test(name)).sort();
  if (names.length === 0) throw new UsageError(`--photos is "${source}", which holds no photo`);
  const count = Math.min(names.length, maxPhotos);
  // From all through the folder, since neighbours tend to be alike.
  const picked = Array.from(
    { length: count },
    (_, n) => names[Math.floor((n * names.length) / count)],
  );
  return Promise.all(picked.map((name) => readFile(join(source, String(name)))));
}

async function readSet(size: string): Promise<Buffer[]> {
  if (size === 'small') return (await loadSmallPhotos()).jpegs;
  const name = new Map([
    ['1080p', '1080p'],
    ['12mp', '12 MP'],
  ]).get(size);
  const set = name && (await loadPhotoSets()).sets.find((each) => each.name === name);
  if (set) return set.jpegs;
  throw new UsageError(
    `--photos is "${size}", which is no file or folder, nor small, 1080p or 12mp`,
  );
}
