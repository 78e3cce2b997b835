/** A command for the user to type next, spelled the way that they ran this one. */
export function conchCommand(...words: string[]): string {
  const { npm_package_name: name, npm_lifecycle_event: script } = process.env;
  const fromClone = name === 'conch' && (script === 'start' || script === 'conch');
  return [fromClone ? 'npm run conch --' : 'conch', ...words.map(shellWord)].join(' ');
}

export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
