import { closeSync, openSync, unlinkSync, writeSync } from 'node:fs';
import { mapFile, unmapFile, writeStorage } from '@conch/tensor';
import { eachJpegDecoder } from '@conch/vision/pixels';
import { cpuMsPerCall } from '../../cpu-time.ts';
import { withShrinks } from './photo-sets.ts';

const side = 640;

/** CPU milliseconds for libjpeg-turbo's decode alone, and one write of the tensor. */
export async function measureFloor(jpegs: Buffer[], seconds: number): Promise<number> {
  const tensor = Buffer.alloc(3 * side * side * Float32Array.BYTES_PER_ELEMENT, 1);
  const path = `/dev/shm/bench-floor-${process.pid}`;
  const fd = openSync(path, 'w', 0o600);
  unlinkSync(path);
  writeSync(fd, tensor);
  const slot = {
    fd,
    address: mapFile(fd, tensor.length),
    byteOffset: 0,
    byteLength: tensor.length,
  };
  const { turbo } = await eachJpegDecoder();
  const photos = await withShrinks(jpegs);
  const decodeAll = async (): Promise<void> => {
    for (const { file, shrink } of photos) {
      await turbo(file, shrink);
      writeStorage(slot, tensor);
    }
  };
  try {
    await cpuMsPerCall(seconds / 2, decodeAll);
    return (await cpuMsPerCall(seconds, decodeAll)) / jpegs.length;
  } finally {
    if (slot.address) unmapFile(slot.address, tensor.length);
    closeSync(fd);
  }
}
