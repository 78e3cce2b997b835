/** One line of `conch check`. */
export interface Finding {
  verdict: 'ok' | 'warn' | 'FAIL';
  subject: string;
  text: string;
  /** What to do about it, where the text does not say. */
  fix?: string | undefined;
  /** Lines to print under it. */
  details?: string[];
}

export function formatFinding({ verdict, subject, text, fix, details = [] }: Finding): string {
  const first = `${verdict.padEnd(6)}${subject}: ${text}`.trimEnd();
  return [first, ...details, ...(fix ? [fix] : [])].join('\n      ');
}
