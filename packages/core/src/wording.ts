import { closest, distance } from 'fastest-levenshtein';

/** A caller's value, quoted and cut to a length that suits a message. */
export function quote(value: unknown): string {
  let text: string;
  try {
    text = JSON.stringify(value) ?? String(value);
  } catch {
    // JSON.parse reads deeper nesting than JSON.stringify can write.
    return 'a deeply nested value';
  }
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}

/** Stricter than `nearest`, for where a word that is merely alike must be let through. */
export function isTypo(word: string, meant: string): boolean {
  if (Math.abs(word.length - meant.length) > 2) return false;
  const typed = word.toLowerCase();
  const letters = (text: string): string => [...text].sort().join('');
  const edits = distance(typed, meant);
  return edits <= 1 || (edits === 2 && (meant.length > 6 || letters(typed) === letters(meant)));
}

/** The candidate that `word` is most likely a slip for, if any is close. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0) return undefined;
  const typed = word.slice(0, 100).toLowerCase();
  const best = closest(typed, candidates);
  const slips = Math.min(Math.max(2, best.length / 2.5), Math.max(best.length, typed.length) / 2);
  return distance(typed, best) <= slips ? best : undefined;
}
