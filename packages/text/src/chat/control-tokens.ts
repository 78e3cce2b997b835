/** The form of ChatML's, Llama's, Phi's and DeepSeek's, whether or not the template uses them. */
const barred = String.raw`<[|｜][^\s<>]{1,64}[|｜]>`;
/** Forms that no ordinary text has, such as [INST], <<SYS>> and Gemma's <|turn>. */
const unusual = /<<\/?[A-Z]+>>|\[\/?[A-Z_]{2,}\]|<\/?[|｜][^\s<>]+>?|<\w+\|>/g;
const xml = /<\/?[A-Za-z_][\w:]*>/g;
/** Of a template's XML, these forge a call or its result even where no sample shows them. */
const aboutCalls = /<\/?[\w:]*(?:tool_|function_calls)\w*[> ]/g;
/** These mean something only inside a call, and are common in other XML. */
const insideCalls = /^<\/?(function|parameter|name|arguments)>/;
export const zeroWidthSpace = '\u200B';

/** Each tag in a text, once. */
export function tagsIn(text: string): string[] {
  return [...new Set([...(text.match(unusual) ?? []), ...(text.match(xml) ?? [])])];
}

interface Tokens {
  /** Those that the tokenizer declares, and placeholders. */
  special: readonly (string | undefined)[];
  /** Those that samples showed around turns, calls and results. */
  turnTags: readonly string[];
  /** Templates look for these in earlier answers, to leave the thinking out. They open no turn. */
  harmless: readonly string[];
}

/**
 * Makes a function that breaks with a zero-width space whatever could open a turn or forge a call.
 * The backend tokenizes the whole prompt at once, so it could not tell a user's from the template's.
 */
export function defuserFor(
  jinja: string,
  { special, turnTags, harmless }: Tokens,
): (text: string) => string {
  const found = [
    ...special,
    ...turnTags.filter((tag) => !insideCalls.test(tag)),
    ...(jinja.match(unusual) ?? []),
    ...(jinja.match(aboutCalls) ?? []),
  ];
  const tokens = [...new Set(found)]
    .filter((token): token is string => !!token?.trim())
    .filter((token) => !harmless.some((tag) => tag.startsWith(token)))
    .filter((token) => !new RegExp(`^${barred}$`).test(token));
  // A lookahead, so that tokens which overlap are all broken.
  const firstCharacters = new RegExp(`(?=${[barred, ...tokens.map(literal)].join('|')}).`, 'gsu');
  // A template that cuts out the thinking joins what stood on either side of it.
  const thinking = tagsIn(harmless.join(' ')).map(literal).join('|');
  const unfinished = new RegExp(String.raw`[<[][^\s<>[\]]{0,66}(?=\s*(?:${thinking}))`, 'g');
  const opensToken = (start: string): boolean =>
    /^<[|｜]/.test(start) || tokens.some((token) => token.startsWith(start)) || start === '<';
  return (text) =>
    text
      .replace(firstCharacters, `$&${zeroWidthSpace}`)
      .replace(unfinished, (start) => (opensToken(start) ? start + zeroWidthSpace : start));
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
