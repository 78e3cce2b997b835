// A baseline scan, a row of units at a time. src/image/decode/baseline-jpeg.ts drives it.
//
//   file ─bits.ts─▶ bits ─huffman.ts, block.ts─▶ coefficients ─transform.ts─▶ samples ─colour.ts─▶ RGB
//
// The standard's words are longer here. A unit is its MCU: the blocks of every component at one place.
// A block's average is its DC coefficient, its detail the 63 AC ones, and steps are a quantization table.
//
// Nothing checks an address. No file can reach outside the buffers, because each is sized for the worst
// unit, and `openScan` and the calls after it set all the state that the last photo left.
import { bitsAt, openBits, overran, passMarker, topUp } from './bits';
import { blockBytes, readDetail, setCoefficient } from './block';
import { buildCode, buildPairs, codeBytes, pairsBytes, symbolAt, valueAt } from './huffman';
import { transform } from './transform';

@unmanaged
class Component {
  averageCode!: usize;
  detailCode!: usize;
  pairs!: usize;
  steps!: usize;
  /** Blocks in a unit, and samples on a block's side. */
  across!: i32;
  down!: i32;
  side!: i32;
  samples!: usize;
  stride!: i32;
  /** The last block's first coefficient. The file has only the differences. */
  average!: i32;
}

const mostComponents = 3;
const mostBlocks = 6;
const firstRestart = 0xd0;
const endOfImage = 0xd9;

const components = memory.data(mostComponents * offsetof<Component>(), 16);
const codes = memory.data(mostComponents * 2 * codeBytes, 16);
const pairTables = memory.data(mostComponents * pairsBytes, 64);
const stepTables = memory.data(mostComponents * blockBytes, 16);
const blocks = memory.data(mostBlocks * blockBytes, 16);

let componentCount = 0;
let position: usize = 0;
let restartInterval = 0;
let restarts = 0;
let sinceRestart = 0;

/** `offset` is where the file's coded data starts, and `interval` its units between restarts, or 0. */
export function openScan(offset: usize, interval: i32): void {
  memory.fill(blocks, 0, mostBlocks * blockBytes);
  position = openBits(offset);
  restartInterval = interval;
  componentCount = 0;
  restarts = 0;
  sinceRestart = 0;
}

/** Adds a component, with its 64 quantizer steps. `samples` has room for two rows of units. */
export function addComponent(
  steps: usize,
  across: i32,
  down: i32,
  side: i32,
  samples: usize,
  stride: i32,
): void {
  const component = componentAt(componentCount);
  component.steps = stepTables + componentCount++ * blockBytes;
  for (let place = 0; place < 64; place++)
    setCoefficient(component.steps, place, load<u8>(steps + place));
  component.across = across;
  component.down = down;
  component.side = side;
  component.samples = samples;
  component.stride = stride;
  component.average = 0;
}

/** Gives the last component its Huffman tables. False if one is no code. */
export function setCodes(averageTable: usize, detailTable: usize): bool {
  const index = componentCount - 1;
  const component = componentAt(index);
  component.averageCode = codes + 2 * index * codeBytes;
  component.detailCode = component.averageCode + codeBytes;
  component.pairs = pairTables + index * pairsBytes;
  if (!buildCode(averageTable, component.averageCode)) return false;
  if (!buildCode(detailTable, component.detailCode)) return false;
  buildPairs(component.detailCode, component.pairs);
  return true;
}

/** Gives it those of the one before, which keeps them in the fastest cache. */
export function shareCodes(): void {
  const component = componentAt(componentCount - 1);
  const before = componentAt(componentCount - 2);
  component.averageCode = before.averageCode;
  component.detailCode = before.detailCode;
  component.pairs = before.pairs;
}

/** Decodes the next row of units into half 0 or 1 of each component's samples. False if it is damaged. */
export function decodeUnits(count: i32, half: i32): bool {
  for (let unit = 0; unit < count; unit++) {
    if (restartInterval > 0 && sinceRestart++ === restartInterval && !restart()) return false;
    if (!readUnit()) return false;
    writeUnit(unit, half);
  }
  return true;
}

/** Whether the file's end marker follows. */
export function closeScan(): bool {
  return passMarker(position, endOfImage) !== 0;
}

/** The markers count from 0 to 7 and round again, and the averages start afresh after each. */
function restart(): bool {
  position = passMarker(position, firstRestart + (restarts++ & 7));
  sinceRestart = 1;
  for (let index = 0; index < componentCount; index++) componentAt(index).average = 0;
  return position !== 0;
}

/** Fills `blocks` with the next unit's coefficients. */
function readUnit(): bool {
  let at = topUp(position);
  for (let index = 0, block = blocks; index < componentCount; index++) {
    const component = componentAt(index);
    const code = component.averageCode;
    for (let left = component.across * component.down; left > 0; left--, block += blockBytes) {
      const bits = bitsAt(at);
      const symbol = inline.always(symbolAt(code, bits));
      const size = symbol & 255;
      if (symbol === 0 || size > 15) return false;
      // The symbol is the size of a difference, whose bits follow its code.
      component.average += valueAt(bits << (symbol >> 8), 63 - size);
      store<i16>(block, component.average);
      at = readDetail(at - (symbol >> 8) - size, component.detailCode, component.pairs, block);
      if (at === 0) return false;
    }
  }
  position = at;
  return !overran(at);
}

/** Turns `blocks` into samples, at the unit's place in its row. */
function writeUnit(unit: i32, half: i32): void {
  for (let index = 0, block = blocks; index < componentCount; index++) {
    const component = componentAt(index);
    const across = component.across;
    const down = component.down;
    const side = component.side;
    const stride = component.stride;
    for (let y = half * down; y < (half + 1) * down; y++) {
      for (let x = unit * across; x < (unit + 1) * across; x++, block += blockBytes)
        transform(
          block,
          component.steps,
          side,
          component.samples + (y * stride + x) * side,
          stride,
        );
    }
  }
}

function componentAt(index: i32): Component {
  return changetype<Component>(components + index * offsetof<Component>());
}
