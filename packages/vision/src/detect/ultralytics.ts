// Ultralytics' guide to Triton copies an export's metadata into the model's configuration, as the
// parameter `metadata`. It is a Python dict literal, of which only a few plain values matter here.

import type { Size } from '../image/spec.ts';
import type { KeypointShape } from './decoder.ts';
import type { Head } from './heads.ts';

interface ExportMetadata {
  /** Undefined if the model has no such metadata. */
  head: Head | undefined;
  /** The input size that it was exported for, which a dynamic export's shape does not show. */
  size: Size | undefined;
  keypoints: KeypointShape | undefined;
}

export function readExportMetadata(
  parameters: readonly (readonly [string, string])[] = [],
): ExportMetadata {
  const text = parameters.find(([key]) => key === 'metadata')?.[1] ?? '';
  const find = (key: string, pattern: RegExp): string[] =>
    new RegExp(`['"]${key}['"]\\s*:\\s*['"]?${pattern.source}`).exec(text)?.slice(1) ?? [];
  const pair = /[[(]\s*([1-9]\d{0,3})\s*,\s*([1-9]\d{0,3})\s*[\])]/;
  const [task] = find('task', /(pose|segment|obb)['"]/) as Head[];
  const [head] = find('head', /(\w+)['"]/);
  const [height, width] = find('imgsz', pair).map(Number);
  const [points, values] = find('kpt_shape', pair).map(Number);
  return {
    // Older exports name no head, and RT-DETR's task is "detect" too.
    head: head === 'RTDETRDecoder' ? 'rtdetr' : (task ?? (head ? 'detect' : undefined)),
    size: width && height ? { width, height } : undefined,
    keypoints: points && values ? [points, values] : undefined,
  };
}
