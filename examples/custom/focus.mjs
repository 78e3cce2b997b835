// Where to centre a thumbnail so that it keeps the faces, from CenterFace's heat map.
export const input = 'image';

/** @type {import('conch/custom').Decode} */
export function decode(outputs, { image }) {
  const { shape, data } = Object.values(outputs).find((output) => output.shape[1] === 1);
  const [height, width] = shape.slice(2);
  const hot = [...data.keys()].filter((cell) => data[cell] > 0.3);
  if (hot.length === 0) return null;
  const mean = (of) => hot.reduce((sum, cell) => sum + of(cell) + 0.5, 0) / hot.length;
  return {
    x: Math.round((mean((cell) => cell % width) / width) * image.width),
    y: Math.round((mean((cell) => Math.floor(cell / width)) / height) * image.height),
  };
}
