// Ultralytics' guide to Triton copies an export's metadata into the model's configuration, as the
// parameter `metadata`. It is a Python dict literal, of which only a few plain values matter here.

import type { Size } from '../image/spec.ts';
import type { Head } from './heads.ts';

export interface ExportMetadata {
  /** Undefined for a plain detector. */
  head: Head | undefined;
  /** The input size that it was exported for, which a dynamic export's shape does not show. */
  size: Size | undefined;
}

export function readExportMetadata(
  parameters: readonly (readonly [string, string])[],
): ExportMetadata {
  const text = parameters.find(([key]) => key === 'metadata')?.[1] ?? '';
  const task = /['"]task['"]\s*:\s*['"](pose|segment|obb)['"]/.exec(text)?.[1] as Head | undefined;
  const sides = /['"]imgsz['"]\s*:\s*['"]?[[(]\s*([1-9]\d{0,3})\s*,\s*([1-9]\d{0,3})\s*[\])]/.exec(
    text,
  );
  return {
    head: /['"]head['"]\s*:\s*['"]RTDETRDecoder['"]/.test(text) ? 'rtdetr' : task,
    size: sides ? { width: Number(sides[2]), height: Number(sides[1]) } : undefined,
  };
}
