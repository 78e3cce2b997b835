/** A caller's text as an error quotes it: escaped, and cut if it is long. */
export function excerpt(text: string): string {
  return JSON.stringify(shorten(text));
}

export function shorten(text: string): string {
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}
