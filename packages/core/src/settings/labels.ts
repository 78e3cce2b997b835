import { statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import { SetupError } from '../errors.ts';
import { cocoLabels } from './coco-labels.ts';
import { imagenetLabels } from './imagenet-labels.ts';
import { readTextFile } from './text-file.ts';
import { reporting } from './values.ts';

const name = z.union([z.string(), z.number()]).transform(String);
const nameList = z.union([
  z.array(name),
  z.record(z.string().regex(/^\d{1,6}$/), name).transform(byIndex),
]);
/** A list, a map from class number to name, or either under Ultralytics' or transformers' key. */
const labelsDocument = z.union([
  nameList,
  z.object({ names: nameList }).transform(({ names }) => names),
  z.object({ id2label: nameList }).transform(({ id2label }) => id2label),
]);

export function labelsIn(folder: string) {
  return z
    .union([z.string(), z.array(name)], 'expected coco, imagenet, a list of names, or a file')
    .transform(
      reporting((source): readonly string[] => {
        if (Array.isArray(source)) return source;
        if (source.toLowerCase() === 'coco') return cocoLabels;
        const path = resolve(folder, source);
        // A file of that name keeps its meaning. A folder may be the data set.
        const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
        return source.toLowerCase() === 'imagenet' && !isFile ? imagenetLabels : readLabels(path);
      }),
    )
    .describe(
      'Class names: coco, imagenet, a list, or a file (one name a line, JSON, YAML or a config.json).',
    );
}

function readLabels(path: string): string[] {
  const text = readTextFile(path);
  if (!text.trim()) throw new SetupError(`${path} is empty`);
  if (['.json', '.yaml', '.yml'].includes(extname(path).toLowerCase())) {
    const labels = labelsDocument.safeParse(parse(text));
    if (labels.success) return labels.data;
    throw new SetupError(`${path} must hold a list of names, or a map from class number to name`);
  }
  const labels = text
    .trimEnd()
    .split('\n')
    .map((line) => line.trim());
  const blank = labels.indexOf('');
  if (blank !== -1) {
    // It may be spacing or a class with no name. A wrong guess would shift every later label.
    throw new SetupError(`${path}:${blank + 1}: blank line. Remove it, or name that class.`);
  }
  return labels;
}

function byIndex(names: Record<string, string>): string[] {
  const last = Object.keys(names).reduce((most, key) => Math.max(most, Number(key)), -1);
  return Array.from({ length: last + 1 }, (_, index) => names[index] ?? String(index));
}
