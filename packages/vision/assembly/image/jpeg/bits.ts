// The bit reader. It keeps a window of entropy-coded data, unstuffed and with its bytes in reverse, so
// that a plain little-endian load gives them in order. A position is a bit's address, and counts down.
//
//   low addresses │ stale bytes │ unread bits ◀── │ bits already read │
//                           windowEnd         position            windowTop
//
// Readers never look for the end. They may run on into stale bytes, even an earlier photo's, so an
// MCU is valid only if `overran` is false after it.

/** Copies up to `count` bytes of the file to `to`, and says how many there were. `Workspace` supplies it. */
declare function readFile(from: usize, to: usize, count: usize): usize;

const chunkBytes = 8192;
/** More than one MCU can take: 6 blocks of 64 coefficients, each of up to 31 bits, are 1,488 bytes. */
const reserveBytes = 2048;
const vectorBytes = 16;

/** A piece of the file as it is, where each 0xff of data is followed by a stuffed zero. */
const chunk = memory.data(chunkBytes + vectorBytes, 16);
/** The last reserve is for a damaged MCU, which reads on past the end before `overran` is checked. */
const windowTop = memory.data(chunkBytes + 2 * reserveBytes, 16) + chunkBytes + 2 * reserveBytes;

let chunkInFile: usize = 0;
let chunkAt: usize = 0;
let chunkEnd: usize = 0;
/** The lowest byte that the window holds. */
let windowEnd: usize = 0;
/** The marker that the window has reached, or 0. A fill byte counts as a marker, and so fails the scan. */
let marker = 0;
const noMoreFile = -1;

/** At least 57 bits from `position` on, the first of them at the top. */
export function bitsAt(position: usize): u64 {
  return load<u64>((position >> 3) - 7) << (~position & 7);
}

/** Starts at a byte of the file, and gives the first position. */
export function openBits(offset: usize): usize {
  chunkInFile = offset;
  chunkAt = chunk;
  chunkEnd = chunk;
  return emptyWindow();
}

/** Drops what stands before the next marker. Gives the position after it, or 0 if it is not `expected`. */
export function passMarker(position: usize, expected: i32): usize {
  refill(position);
  if (marker !== expected) return 0;
  chunkAt += 2;
  return emptyWindow();
}

/** Whether bits were taken that the file does not have. */
export function overran(position: usize): bool {
  return position + 1 < windowEnd << 3;
}

/** Buffers enough bits for any MCU, if the scan has them. Gives the position, which may have moved. */
export function refill(position: usize): usize {
  while (marker === 0 && position >> 3 < windowEnd + reserveBytes) {
    const unread = (position >> 3) + 1 - windowEnd;
    const moved = windowTop - unread;
    memory.copy(moved, windowEnd, unread);
    position += (moved - windowEnd) << 3;
    windowEnd = moved;
    if (chunkAt + 1 >= chunkEnd) readChunk();
    unstuff();
  }
  return position;
}

function emptyWindow(): usize {
  marker = 0;
  windowEnd = windowTop;
  return (windowTop << 3) - 1;
}

function readChunk(): void {
  chunkInFile += chunkAt - chunk;
  chunkAt = chunk;
  chunkEnd = chunk + readFile(chunkInFile, chunk, chunkBytes);
  if (chunkAt + 1 >= chunkEnd) marker = noMoreFile;
}

/** Moves the chunk to the window, up to a marker. Its last byte waits, since a 0xff needs the next. */
function unstuff(): void {
  const last = chunkEnd - 1;
  const escapes = i8x16.splat(-1);
  let from = chunkAt;
  let to = windowEnd;
  while (from < last) {
    const bytes = v128.load(from);
    // biome-ignore format: one lane after another
    const reversed = i8x16.shuffle(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    v128.store(to - vectorBytes, reversed);
    const found = i8x16.bitmask(i8x16.eq(bytes, escapes));
    if (found === 0 && from + vectorBytes <= last) {
      from += vectorBytes;
      to -= vectorBytes;
      continue;
    }
    // All sixteen are stored, but only those before the first 0xff are kept.
    const plain = min(ctz(found) as usize, last - from);
    from += plain;
    to -= plain;
    if (from === last) break;
    marker = load<u8>(from, 1);
    if (marker !== 0) break;
    // Keeps the 0xff, and skips its zero.
    from += 2;
    to -= 1;
  }
  chunkAt = from;
  windowEnd = to;
}
