// The sizes that transformers, torchvision and timm resize to. Each formula keeps its library's order
// of operations, because a last bit of difference moves a truncated side by a whole pixel.
import type { ImageSettings } from '@conch/core/settings';
import { roundHalfEven } from './rounding.ts';
import type { Size } from './size.ts';

export type ResizeRule = NonNullable<ImageSettings['resize']>;

export function applyResizeRule(image: Size, rule: ResizeRule): Size {
  const [width, height] = sidesFor(image, rule);
  return { width: Math.max(width, 1), height: Math.max(height, 1) };
}

/** A landscape size that the rule can give, and the most pixels of any. Undefined if it has no bound. */
export function largestResult(rule: ResizeRule): { size: Size; pixels: number } | undefined {
  const whole = (width: number, height: number) => ({
    size: { width, height },
    pixels: width * height,
  });
  if ('max_width' in rule) return whole(rule.max_width, rule.max_height);
  if ('width' in rule)
    return rule.keep_ratio === 'cover' ? undefined : whole(rule.width, rule.height);
  const { shortest_edge: short, longest_edge: long } = rule;
  // A photo whose short side is already right keeps its long one, which may be a little over.
  return long ? { ...whole(long, short), pixels: long * (short + 1) } : undefined;
}

function sidesFor({ width, height }: Size, rule: ResizeRule): [number, number] {
  if ('shortest_edge' in rule) {
    const [short, long] = byEdges(Math.min(width, height), Math.max(width, height), rule);
    return width < height ? [short, long] : [long, short];
  }
  if ('max_width' in rule) {
    const scale = Math.min(rule.max_width / width, rule.max_height / height);
    return [Math.trunc(width * scale), Math.trunc(height * scale)];
  }
  if (!rule.keep_ratio) return [rule.width, rule.height];
  const pick = rule.keep_ratio === 'cover' ? Math.min : Math.max;
  const ratio = pick(width / rule.width, height / rule.height);
  return [roundHalfEven(width / ratio), roundHalfEven(height / ratio)];
}

function byEdges(
  short: number,
  long: number,
  {
    shortest_edge,
    longest_edge = Number.POSITIVE_INFINITY,
  }: Extract<ResizeRule, { shortest_edge: number }>,
): [number, number] {
  const tooLong = (long / short) * shortest_edge > longest_edge;
  const edge = tooLong ? (longest_edge * short) / long : shortest_edge;
  const rounded = roundHalfEven(edge);
  return [rounded, rounded === short ? long : Math.trunc((edge * long) / short)];
}
