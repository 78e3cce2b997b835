import { stepsIn } from '@conch/pipeline/steps';
import { elementWidth, sliceStorage, type Tensor } from '@conch/tensor';
import { rankClasses } from '@conch/vision';

/** The best classes in each of the first `rows` rows, which hold `width` scores each. */
function rankEachRow(
  output: Tensor,
  { rows, width }: { rows: number; width: number },
  ranking: Parameters<typeof rankClasses>[1],
  count: number,
): ReturnType<typeof rankClasses>[] {
  const rowBytes = width * elementWidth[output.datatype];
  return Array.from({ length: rows }, (_, row) => {
    const data = sliceStorage(output.data, row * rowBytes, rowBytes);
    return rankClasses({ ...output, shape: [width], data }, ranking, count);
  });
}

export const rank = stepsIn(import.meta.url)('decode', rankEachRow);
