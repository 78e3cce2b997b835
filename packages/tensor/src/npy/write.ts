import { elementWidth } from '../datatypes.ts';
import { rawBytes, viewAs } from '../elements.ts';
import { bytesOf, readStorage, type Storage } from '../storage.ts';
import type { Tensor } from '../tensor.ts';
import { typeCodes, writeHeader } from './header.ts';
import { toPaddedStrings } from './strings.ts';

/** A tensor as numpy's file format. numpy has no BF16, so that is widened to FP32, exactly. */
export function writeNpy({ datatype, shape, data }: Omit<Tensor, 'name'>): Uint8Array {
  if (datatype === 'BYTES') {
    const { padded, width } = toPaddedStrings(bytesOf(data));
    return join(writeHeader(`|S${width}`, shape), padded);
  }
  if (datatype === 'BF16') {
    const widened = new Uint32Array(viewAs(datatype, bytesOf(data))).map((bits) => bits << 16);
    return join(writeHeader('<f4', shape), rawBytes(widened));
  }
  const order = elementWidth[datatype] === 1 ? '|' : '<';
  return join(writeHeader(order + typeCodes[datatype], shape), data);
}

function join(header: Buffer, data: Storage): Uint8Array {
  const file = Buffer.allocUnsafeSlow(header.length + data.byteLength);
  file.set(header);
  readStorage(data, file.subarray(header.length));
  return file;
}
