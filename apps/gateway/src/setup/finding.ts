/** One line of `conch check`. */
export interface Finding {
  verdict: 'ok' | 'warn' | 'FAIL';
  subject: string;
  text: string;
  /** What to do about it, where the text does not say. */
  fix?: string | undefined;
}

export function formatFinding({ verdict, subject, text, fix }: Finding): string {
  return `${verdict.padEnd(6)}${subject}: ${text}${fix ? `\n      ${fix}` : ''}`;
}
