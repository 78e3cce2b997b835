import { closeSync, openSync, unlinkSync, writeSync } from 'node:fs';
import { mapFile, unmapFile, writeStorage } from '@conch/tensor';
import { openUpright } from '@conch/vision/pixels';
import { cpuMsPerCall } from '../../cpu-time.ts';

const side = 640;

/** CPU milliseconds for what no gateway can skip: libjpeg-turbo's decode, and one write of the tensor. */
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
  const lap = async (): Promise<void> => {
    for (const jpeg of jpegs) {
      const photo = await openUpright(jpeg, { maxPixels: Number.POSITIVE_INFINITY });
      const room = Math.max(photo.size.width, photo.size.height) / side;
      await photo.withPixels(([8, 4, 2] as const).find((shrink) => shrink <= room) ?? 1, () => {});
      writeStorage(slot, tensor);
    }
  };
  try {
    await cpuMsPerCall(seconds / 2, lap);
    return (await cpuMsPerCall(seconds, lap)) / jpegs.length;
  } finally {
    if (slot.address) unmapFile(slot.address, tensor.length);
    closeSync(fd);
  }
}
