import { isUtf8 } from 'node:buffer';
import { ConchError, type ErrorCode } from '@conch/core';
import { excerpt } from '../excerpt.ts';

export const maxDepth = 1024;
/** Of the keys in an object, and of a request's tensors: each costs far more memory than text. */
export const maxMembers = 4096;

const quote = 0x22;
const backslash = 0x5c;
const numberSyntax = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const loneSurrogate = /\p{Surrogate}/u;
const bareWords = new Set(['true', 'false', 'null', 'NaN', 'Infinity', '-Infinity']);
const isWordByte = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w.+-]/.test(String.fromCharCode(byte))),
);

export function isNumber(word: string): boolean {
  return numberSyntax.test(word);
}

/** A place in a JSON text, which reads what comes next and builds nothing that is not asked for. */
export class Cursor {
  readonly bytes: Buffer;
  position = 0;
  /** How many arrays and objects are open. */
  depth = 0;
  /** What is being read, for errors. */
  subject: { code: ErrorCode; label: string; param?: string; element?: number } = {
    code: 'invalid_request',
    label: 'The JSON body',
  };

  constructor(body: Uint8Array) {
    this.bytes = Buffer.from(body.buffer, body.byteOffset, body.length);
  }

  fail(problem: string, position = this.position): never {
    const { code, label, param, element } = this.subject;
    const place = element === undefined ? label : `${label}, element ${element}`;
    throw new ConchError(code, `${place}, at byte ${position}: ${problem}.`, { param });
  }

  unexpected(wanted: string, position = this.position): never {
    const rest = this.bytes.toString('utf8', position, position + 16);
    return this.fail(`expected ${wanted}, found ${rest ? excerpt(rest) : 'the end'}`, position);
  }

  /** Skips white space and gives the next character, or '' at the end. */
  peek(): string {
    for (; this.position < this.bytes.length; this.position++) {
      const byte = this.bytes[this.position] as number;
      if (byte !== 32 && byte !== 10 && byte !== 13 && byte !== 9) return String.fromCharCode(byte);
    }
    return '';
  }

  take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.position++;
    return found;
  }

  open(bracket: '[' | '{'): void {
    if (this.peek() !== bracket) this.unexpected(bracket === '[' ? 'an array' : 'an object');
    if (++this.depth > maxDepth) this.fail(`nesting goes past the limit of ${maxDepth} levels`);
    this.position++;
  }

  /** Calls `readItem` with the cursor on each item of an array. */
  array(readItem: (index: number) => void): void {
    this.open('[');
    this.list(']', readItem);
  }

  /** Calls `readValue` with the cursor on each value of an object. */
  object(readValue: (key: string) => void): void {
    const keys = new Set<string>();
    this.open('{');
    this.list('}', () => {
      const start = this.position;
      const key = this.string();
      if (keys.has(key)) this.fail(`the key ${excerpt(key)} appears twice`, start);
      if (keys.add(key).size > maxMembers)
        this.fail(`an object has over ${maxMembers} keys`, start);
      if (!this.take(':')) this.unexpected('a colon');
      this.peek();
      readValue(key);
    });
  }

  string(): string {
    return this.stringBytes().toString();
  }

  /** A string's UTF-8, which is a view of the body unless it has escapes. */
  stringBytes(): Buffer {
    if (this.peek() !== '"') this.unexpected('a string');
    const { bytes, position: start } = this;
    let escaped = false;
    let allBits = 0;
    let end = start + 1;
    for (; bytes[end] !== quote; end++) {
      const byte = bytes[end] ?? this.fail('the string never ends');
      if (byte < 0x20) this.fail('a control character in a string must be escaped', end);
      allBits |= byte;
      if (byte !== backslash) continue;
      escaped = true;
      end++;
    }
    const contents = bytes.subarray(start + 1, end);
    if (allBits > 0x7f && !isUtf8(contents)) this.fail('the string is not valid UTF-8');
    const value = escaped ? this.unescape(bytes.toString('utf8', start, end + 1)) : contents;
    this.position = end + 1;
    return value;
  }

  /** The text of a number or of a word such as `true`. Anything else is not what was `wanted`. */
  word(wanted: string): string {
    this.peek();
    let end = this.position;
    while (isWordByte[this.bytes[end] ?? 0]) end++;
    const word = this.bytes.toString('latin1', this.position, end);
    if (!isNumber(word) && !bareWords.has(word)) this.unexpected(wanted);
    this.position = end;
    return word;
  }

  /** Checks a value of any kind and skips it. */
  skip(): void {
    const next = this.peek();
    if (next === '[') this.array(() => this.skip());
    else if (next === '{') this.object(() => this.skip());
    else if (next === '"') this.stringBytes();
    else this.word('a value');
  }

  private list(closer: string, readItem: (index: number) => void): void {
    if (!this.take(closer)) {
      let index = 0;
      do {
        this.peek();
        readItem(index++);
      } while (this.take(','));
      if (!this.take(closer)) this.unexpected(`a comma or ${closer}`);
    }
    this.depth--;
  }

  private unescape(literal: string): Buffer {
    let text: string;
    try {
      text = JSON.parse(literal);
    } catch {
      this.fail('the string has an invalid escape');
    }
    if (loneSurrogate.test(text))
      this.fail('the string has half a surrogate pair, which is not valid UTF-8');
    return Buffer.from(text);
  }
}
