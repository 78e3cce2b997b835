// Which of a repository's files are the model.
import { posix } from 'node:path';

/** Good for their size, and so what a GGUF repository's readers usually take. Best first. */
const quantizations = [/q4_k_m/i, /q5_k_m/i, /q4_k/i, /q8_0/i, /q4_/i, /q6_k/i];
const shardSuffix = /-\d{5}-of-\d{5}\.gguf$/i;

export function isWeights(path: string): boolean {
  // Hidden files include the `._name.onnx` that macOS leaves beside a copy.
  return /\.(onnx|gguf)$/i.test(path) && !posix.basename(path).startsWith('.');
}

export function isGguf(path: string): boolean {
  return /\.gguf$/i.test(path);
}

/** The ONNX or GGUF file to serve, or nothing where none stands out. */
export function chooseWeights(paths: readonly string[]): string | undefined {
  const candidates = paths.filter(isWeights).sort();
  const onnx = candidates.filter((path) => !isGguf(path));
  const usual = ['model.onnx', 'onnx/model.onnx'].find((path) => onnx.includes(path));
  if (usual || onnx.length === 1) return usual ?? onnx[0];

  const gguf = candidates.filter(
    (path) => isGguf(path) && !/mmproj|imatrix|-(?!00001)\d{5}-of-/i.test(path),
  );
  if (gguf.length === 1) return gguf[0];
  return quantizations.flatMap((pattern) => gguf.filter((path) => pattern.test(path)))[0];
}

/** Each part of a GGUF model, by the name that it gets as `model`. */
export function ggufShards(first: string, paths: readonly string[]): Map<string, string> {
  if (!shardSuffix.test(first)) return new Map([['model.gguf', first]]);
  const stem = first.replace(shardSuffix, '');
  const shards = paths.filter((path) => path !== stem && path.replace(shardSuffix, '') === stem);
  return new Map(shards.map((path) => [`model${path.slice(stem.length)}`, path]));
}
