import type { Box } from './box.ts';

/** Suppression is quadratic, and at confidence 0 every anchor is a candidate. */
export const maxCandidates = 10_000;

/**
 * Greedy non-maximum suppression within each class: a box is dropped if its IoU with a better,
 * kept one is above `iou`. `ranked` is best first, so the search can stop at `limit` boxes.
 */
export function suppressOverlaps(ranked: readonly Box[], iou: number, limit: number): Box[] {
  const kept: Box[] = [];
  const keptByClass = new Map<number, Box[]>();
  for (const box of ranked.slice(0, maxCandidates)) {
    if (kept.length >= limit) break;
    const sameClass = keptByClass.get(box.class) ?? [];
    if (sameClass.some((better) => overlaps(box, better, iou))) continue;
    sameClass.push(box);
    keptByClass.set(box.class, sameClass);
    kept.push(box);
  }
  return kept;
}

function overlaps(a: Box, b: Box, iou: number): boolean {
  const width = Math.min(a.x2, b.x2) - Math.max(a.x1, b.x1);
  if (width <= 0) return false;
  const height = Math.min(a.y2, b.y2) - Math.max(a.y1, b.y1);
  if (height <= 0) return false;
  const shared = width * height;
  return shared / (area(a) + area(b) - shared) > iou;
}

function area({ x1, y1, x2, y2 }: Box): number {
  return (x2 - x1) * (y2 - y1);
}
