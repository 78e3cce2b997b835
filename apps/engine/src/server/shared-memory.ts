import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import type { InferTensor, RegionStatus } from '@conch/backend/protocol';
import { messageOf } from '@conch/core';
import type { FileRange } from '@conch/tensor';
import { status } from '@grpc/grpc-js';
import { invalidArgument, StatusError } from './status.ts';

interface Region {
  registration: RegionStatus;
  fd: number;
  /** One for the registration, and one for each request in flight. At zero the file is closed. */
  references: number;
}

/** The part of a tensor's description that may place it in shared memory. */
type TensorParameters = Pick<InferTensor, 'name' | 'parameters'>;

/** Keeps the regions that one request names open until it ends. */
export interface Lease {
  /** Where the tensor lies, or nothing if it travels in the message. */
  locate(tensor: TensorParameters): FileRange | undefined;
  release(): void;
}

/** Regions are read and written as files, so one that shrinks fails a request, not the process. */
export class RegionRegistry {
  readonly #regions = new Map<string, Region>();

  register(registration: RegionStatus): void {
    const { name, key, offset, byteSize } = registration;
    if (this.#regions.has(name)) {
      throw new StatusError(
        status.ALREADY_EXISTS,
        `shared memory region '${name}' already in manager`,
      );
    }
    const fd = openKey(key);
    const { size } = fstatSync(fd);
    if (offset + byteSize > size) {
      closeSync(fd);
      throw invalidArgument(
        `failed to register shared memory region '${name}': it ends at byte ${offset + byteSize}, ` +
          `but '${key}' has ${size}`,
      );
    }
    this.#regions.set(name, { registration, fd, references: 1 });
  }

  /** An empty name means every region. */
  unregister(name: string): void {
    for (const each of name ? [name] : [...this.#regions.keys()]) {
      const region = this.#regions.get(each);
      this.#regions.delete(each);
      if (region) releaseRegion(region);
    }
  }

  /** An empty name means every region. */
  status(name: string): Record<string, RegionStatus> {
    const names = name ? [name] : [...this.#regions.keys()];
    return Object.fromEntries(names.map((each) => [each, this.#find(each).registration]));
  }

  lease(): Lease {
    const held: Region[] = [];
    return {
      locate: (tensor) => {
        const placement = placementOf(tensor);
        if (!placement) return undefined;
        const { regionName, offset, byteLength } = placement;
        const region = this.#find(regionName);
        const { registration, fd } = region;
        if (offset < 0 || byteLength < 0 || offset + byteLength > registration.byteSize) {
          throw invalidArgument(
            `Invalid offset + byte size for shared memory region '${regionName}': '${tensor.name}' ` +
              `asks for ${byteLength} bytes at ${offset}, of ${registration.byteSize}`,
          );
        }
        region.references += 1;
        held.push(region);
        return { fd, byteOffset: registration.offset + offset, byteLength };
      },
      release: () => held.splice(0).forEach(releaseRegion),
    };
  }

  #find(name: string): Region {
    const region = this.#regions.get(name);
    if (region) return region;
    throw new StatusError(status.NOT_FOUND, `Unable to find shared memory region: '${name}'`);
  }
}

function releaseRegion(region: Region): void {
  region.references -= 1;
  if (region.references === 0) closeSync(region.fd);
}

/** Like shm_open, this reaches only what lies directly in /dev/shm, and follows no link. */
function openKey(key: string): number {
  const file = key.replace(/^\/+/, '');
  if (!file) throw invalidArgument(`The shared memory key '${key}' has no name`);
  try {
    if (file.includes('/')) throw new Error('a key is a name, not a path');
    return openSync(`/dev/shm/${file}`, constants.O_RDWR | constants.O_NOFOLLOW);
  } catch (error) {
    throw new StatusError(
      status.INTERNAL,
      `Unable to open shared memory region: '${key}' (${messageOf(error)})`,
    );
  }
}

function placementOf({ name, parameters }: TensorParameters) {
  const {
    shared_memory_region: region,
    shared_memory_byte_size: size,
    shared_memory_offset: offset = { int64Param: '0' },
  } = parameters;
  if (!region && !size) return undefined;
  const refuse = (parameter: string, type: string) =>
    invalidArgument(`'${name}' is in shared memory, so it needs '${parameter}' as ${type}`);
  if (region?.stringParam === undefined) throw refuse('shared_memory_region', 'string_param');
  if (size?.int64Param === undefined) throw refuse('shared_memory_byte_size', 'int64_param');
  if (offset.int64Param === undefined) throw refuse('shared_memory_offset', 'int64_param');
  return {
    regionName: region.stringParam,
    offset: Number(offset.int64Param),
    byteLength: Number(size.int64Param),
  };
}
