/** Python's `round` and OpenCV's `cvRound`, for a value that is not negative. */
export function roundHalfEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 ? nearest - (nearest % 2) : nearest;
}
