import { type Document, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument } from 'yaml';
import { messageOf, SetupError } from '../errors.ts';
import { readTextFile } from './text-file.ts';

/** A YAML file that remembers where each of its keys stands. */
export class SettingsFile {
  readonly path: string;
  readonly values: Record<string, unknown>;
  readonly #document: Document;
  readonly #lines = new LineCounter();

  constructor(path: string) {
    this.path = path;
    this.#document = parseDocument(readTextFile(path), {
      lineCounter: this.#lines,
      merge: true,
      prettyErrors: false,
    });
    const [error] = this.#document.errors;
    if (error) throw new SetupError(`${this.#placeAt(error.pos[0])}: ${error.message}`);

    let values: unknown;
    try {
      // A key with nothing under it, as when its contents are commented out, counts as absent.
      values = this.#document.toJS({ reviver: (_, value) => value ?? undefined }) ?? {};
    } catch (cause) {
      throw new SetupError(`${path}: ${messageOf(cause)}`);
    }
    if (typeof values !== 'object' || Array.isArray(values)) {
      throw new SetupError(
        `${path}:1: expected keys and values, such as "backends: [127.0.0.1:8001]".`,
      );
    }
    this.values = values as Record<string, unknown>;
  }

  /** `file:line` of a key, or of its nearest parent if the key is missing. */
  placeOf(path: readonly PropertyKey[]): string {
    let node: unknown = this.#document.contents;
    let offset = 0;
    for (const key of path) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
        : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      offset = ((pair?.key ?? node) as Node | undefined)?.range?.[0] ?? offset;
    }
    return this.#placeAt(offset);
  }

  #placeAt(offset: number): string {
    return `${this.path}:${this.#lines.linePos(offset).line}`;
  }
}
