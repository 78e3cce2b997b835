const bytesPerUnit: Record<string, number> = {
  b: 1,
  k: 2 ** 10,
  m: 2 ** 20,
  g: 2 ** 30,
  t: 2 ** 40,
};
const msPerUnit: Record<string, number> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5 };

/** Reads `50MB`, `1.5 GiB` or a bare count. Units are binary, as in nginx and Docker. */
export function parseBytes(text: string): number | undefined {
  const [, amount, unit = 'b'] = /^(\d+(?:\.\d+)?) *(?:([kmgt])i?)?b?$/i.exec(text.trim()) ?? [];
  return scaled(amount, bytesPerUnit[unit.toLowerCase()]);
}

/** Reads `250ms`, `30s`, `5m`, `1h` or `7d` as milliseconds. A bare number would be ambiguous. */
export function parseDuration(text: string): number | undefined {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) *(ms|s|m|h|d)$/.exec(text.trim()) ?? [];
  return scaled(amount, msPerUnit[unit]);
}

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'KB', 'MB', 'GB', 'TB'];
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${units[power]}`;
}

export function formatDuration(ms: number): string {
  if (ms >= 36e5) return `${Number((ms / 36e5).toFixed(1))} h`;
  return ms < 1000 ? `${ms} ms` : `${Number((ms / 1000).toFixed(1))} s`;
}

function scaled(amount: string | undefined, factor: number | undefined): number | undefined {
  return amount && factor ? Math.round(Number(amount) * factor) : undefined;
}
