const tokens =
  /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|(?<=[{,]\s*)-?\d+(?=\s*:)|\b(?:True|False|None)\b|,\s*\)|[()]/gs;
const words: Record<string, string> = { True: 'true', False: 'false', None: 'null', '(': '[' };
const escapes: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** Reads what Python's `repr` writes for plain data, or JSON. Gives undefined for anything else. */
export function parsePythonLiteral(text: string): unknown {
  try {
    return JSON.parse(text.replace(tokens, toJson));
  } catch {
    return undefined;
  }
}

function toJson(token: string): string {
  if (/^['"]/.test(token)) return JSON.stringify(unescaped(token.slice(1, -1)));
  if (token.endsWith(')')) return ']';
  // What is left is a number that serves as a key.
  return words[token] ?? `"${token}"`;
}

function unescaped(text: string): string {
  return text.replace(/\\(x\w{2}|u\w{4}|U\w{8}|.)/gs, (_, code: string) =>
    code.length > 1
      ? String.fromCodePoint(Number.parseInt(code.slice(1), 16))
      : (escapes[code] ?? code),
  );
}
