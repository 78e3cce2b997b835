import type { HttpJson } from './http-json.ts';

/** The fields that say what a row counts. Every other number is a count. */
const labels = ['name', 'version', 'batch_size', 'type', 'id'];

/** Adds up the rows that count the same thing, at every depth. */
export function sumStatistics(rows: readonly HttpJson[]): HttpJson[] {
  const sums = new Map<string, HttpJson>();
  for (const row of rows) {
    const key = JSON.stringify(labels.map((label) => row[label]));
    sums.set(key, add(sums.get(key) ?? {}, row));
  }
  return [...sums.values()];
}

function add(sum: HttpJson, row: HttpJson): HttpJson {
  const added = Object.entries(row).map(([field, value]) => {
    const earlier = sum[field];
    if (earlier === undefined || labels.includes(field)) return [field, value];
    if (field === 'last_inference') return [field, Math.max(earlier as number, value as number)];
    if (typeof value === 'number') return [field, (earlier as number) + value];
    if (Array.isArray(value)) return [field, sumStatistics([...(earlier as HttpJson[]), ...value])];
    return [field, add(earlier as HttpJson, value as HttpJson)];
  });
  return { ...sum, ...Object.fromEntries(added) };
}
