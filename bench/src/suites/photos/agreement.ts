export interface Boxes {
  detections: Record<'x1' | 'y1' | 'x2' | 'y2' | 'confidence' | 'class', number>[];
  image: { width: number; height: number };
}

const modelSide = 640;

/**
 * The test detector moves a corner by 0.6 of its pixels for each grey level of difference in its
 * input. Decoders differ by a fraction of a level, and a little more where one scales as it decodes.
 */
const tolerancePixels = { fullDecode: 0.25, scaledDecode: 1.5 };

/** Throws unless both answers hold the same boxes for a photo of the same size. */
export function assertAgreement(actual: Boxes, expected: Boxes): void {
  const { width, height } = expected.image;
  const shrink = Math.max(width, height) / modelSide;
  const tolerance = shrink >= 2 ? tolerancePixels.scaledDecode : tolerancePixels.fullDecode;
  const isNear = (a: number, b: number, side: number) =>
    (Math.abs(a - b) * side) / shrink <= tolerance;

  const agrees =
    actual.image.width === width &&
    actual.image.height === height &&
    expected.detections.length > 0 &&
    actual.detections.length === expected.detections.length &&
    actual.detections.every((box, index) => {
      const other = expected.detections[index];
      return (
        box.class === other?.class &&
        Math.abs(box.confidence - other.confidence) < 0.001 &&
        isNear(box.x1, other.x1, width) &&
        isNear(box.y1, other.y1, height) &&
        isNear(box.x2, other.x2, width) &&
        isNear(box.y2, other.y2, height)
      );
    });
  if (!agrees) {
    throw new Error(
      `The gateways disagree:\n${JSON.stringify(actual)}\n${JSON.stringify(expected)}`,
    );
  }
}
