// Decodes a baseline scan (ITU-T T.81, F.2), an MCU row at a time. src/image/decode/baseline-jpeg.ts drives it.
//
//   file ─bits.ts─▶ bits ─huffman.ts, block.ts─▶ coefficients ─idct.ts─▶ samples ─colour.ts─▶ RGB
//
// There are no bounds checks. No file can reach outside the buffers, because each is sized for the largest
// MCU, and `openScan` and the calls after it overwrite all the state that the last photo left.
import { bitsAt, openBits, overran, passMarker, refill } from './bits';
import { blockBytes, decodeAc, setCoefficient } from './block';
import { buildPairs, buildTable, pairsBytes, receiveExtend, symbolAt, tableBytes } from './huffman';
import { idct } from './idct';

@unmanaged
class Component {
  dcTable!: usize;
  acTable!: usize;
  pairs!: usize;
  quant!: usize;
  /** The sampling factors H and V, and the side of a block after the IDCT. */
  h!: i32;
  v!: i32;
  side!: i32;
  samples!: usize;
  stride!: i32;
  /** The last block's DC coefficient (PRED). The file codes only differences. */
  dcPredictor!: i32;
}

const maxComponents = 3;
const maxBlocks = 6;
const RST0 = 0xd0;
const EOI = 0xd9;

const components = memory.data(maxComponents * offsetof<Component>(), 16);
const huffmanTables = memory.data(maxComponents * 2 * tableBytes, 16);
const pairTables = memory.data(maxComponents * pairsBytes, 64);
const quantTables = memory.data(maxComponents * blockBytes, 16);
const blocks = memory.data(maxBlocks * blockBytes, 16);

let componentCount = 0;
let position: usize = 0;
let restartInterval = 0;
let restarts = 0;
let sinceRestart = 0;

/** `offset` is where the entropy-coded data starts, and `interval` its MCUs between restarts, or 0. */
export function openScan(offset: usize, interval: i32): void {
  memory.fill(blocks, 0, maxBlocks * blockBytes);
  position = openBits(offset);
  restartInterval = interval;
  componentCount = 0;
  restarts = 0;
  sinceRestart = 0;
}

/** Adds a component, with its quantization table. `samples` has room for two MCU rows. */
export function addComponent(
  quant: usize,
  h: i32,
  v: i32,
  side: i32,
  samples: usize,
  stride: i32,
): void {
  const component = componentAt(componentCount);
  component.quant = quantTables + componentCount++ * blockBytes;
  for (let k = 0; k < 64; k++) setCoefficient(component.quant, k, load<u8>(quant + k));
  component.h = h;
  component.v = v;
  component.side = side;
  component.samples = samples;
  component.stride = stride;
  component.dcPredictor = 0;
}

/** Gives the last component its Huffman tables. False if one is invalid. */
export function setHuffmanTables(dcDht: usize, acDht: usize): bool {
  const index = componentCount - 1;
  const component = componentAt(index);
  component.dcTable = huffmanTables + 2 * index * tableBytes;
  component.acTable = component.dcTable + tableBytes;
  component.pairs = pairTables + index * pairsBytes;
  if (!buildTable(dcDht, component.dcTable)) return false;
  if (!buildTable(acDht, component.acTable)) return false;
  buildPairs(component.acTable, component.pairs);
  return true;
}

/** Gives it the previous component's tables, so that one copy stays in the L1 cache. */
export function shareHuffmanTables(): void {
  const component = componentAt(componentCount - 1);
  const before = componentAt(componentCount - 2);
  component.dcTable = before.dcTable;
  component.acTable = before.acTable;
  component.pairs = before.pairs;
}

/** Decodes the next MCU row into half 0 or 1 of each component's samples. False if it is damaged. */
export function decodeMcuRow(count: i32, half: i32): bool {
  for (let mcu = 0; mcu < count; mcu++) {
    if (restartInterval > 0 && sinceRestart++ === restartInterval && !restart()) return false;
    if (!decodeMcu()) return false;
    writeMcu(mcu, half);
  }
  return true;
}

/** Whether EOI follows. */
export function closeScan(): bool {
  return passMarker(position, EOI) !== 0;
}

/** RST0 to RST7 come in turn, and each resets the DC predictors. */
function restart(): bool {
  position = passMarker(position, RST0 + (restarts++ & 7));
  sinceRestart = 1;
  for (let index = 0; index < componentCount; index++) componentAt(index).dcPredictor = 0;
  return position !== 0;
}

/** Fills `blocks` with the next MCU's coefficients. */
function decodeMcu(): bool {
  let at = refill(position);
  for (let index = 0, block = blocks; index < componentCount; index++) {
    const component = componentAt(index);
    const table = component.dcTable;
    for (let left = component.h * component.v; left > 0; left--, block += blockBytes) {
      const bits = bitsAt(at);
      const symbol = inline.always(symbolAt(table, bits));
      const size = symbol & 255;
      if (symbol === 0 || size > 15) return false;
      // The symbol is the size (SSSS) of the DC difference, whose bits follow its code.
      component.dcPredictor += receiveExtend(bits << (symbol >> 8), 63 - size);
      store<i16>(block, component.dcPredictor);
      at = decodeAc(at - (symbol >> 8) - size, component.acTable, component.pairs, block);
      if (at === 0) return false;
    }
  }
  position = at;
  return !overran(at);
}

/** Turns `blocks` into samples, at the MCU's place in its row. */
function writeMcu(mcu: i32, half: i32): void {
  for (let index = 0, block = blocks; index < componentCount; index++) {
    const component = componentAt(index);
    const h = component.h;
    const v = component.v;
    const side = component.side;
    const stride = component.stride;
    for (let y = half * v; y < (half + 1) * v; y++) {
      for (let x = mcu * h; x < (mcu + 1) * h; x++, block += blockBytes)
        idct(block, component.quant, side, component.samples + (y * stride + x) * side, stride);
    }
  }
}

function componentAt(index: i32): Component {
  return changetype<Component>(components + index * offsetof<Component>());
}
