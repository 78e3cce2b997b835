import type { TemplateSource } from '@conch/core/settings';

/** The form of ChatML's, Llama's, Phi's and DeepSeek's, whether or not the template uses them. */
const barred = String.raw`<[|｜][^\s<>]{1,64}[|｜]>`;
/** Other families' forms, such as <start_of_turn>, [INST] and <<SYS>>. These are also ordinary text. */
const tagged = /<<\/?[A-Z]+>>|<\/?[A-Za-z_]+>|\[\/?[A-Z_]{2,}\]/g;
/** Templates look for these in earlier answers, to leave the reasoning out. They open no turn. */
const harmless = new Set(['<think>', '</think>']);
const zeroWidthSpace = '\u200B';

/**
 * Makes a function that breaks each control token in a value's strings with a zero-width space.
 * The backend tokenizes the whole prompt at once, so it could not tell a user's from the template's.
 */
export function defuserFor(source: TemplateSource): <T>(value: T) => T {
  const { jinja, toolJinja = '', bosToken, eosToken, specialTokens = [] } = source;
  const found = (jinja + toolJinja).match(tagged) ?? [];
  const tokens = [...new Set([bosToken, eosToken, ...specialTokens, ...found])]
    .filter((token): token is string => !!token && !harmless.has(token))
    .filter((token) => !new RegExp(`^${barred}$`).test(token))
    .map((token) => token.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  // A lookahead, so that tokens which overlap are all broken.
  const firstCharacters = new RegExp(`(?=${[barred, ...tokens].join('|')}).`, 'gsu');

  const defuse = (value: unknown): unknown => {
    if (typeof value === 'string') return value.replace(firstCharacters, `$&${zeroWidthSpace}`);
    if (Array.isArray(value)) return value.map(defuse);
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map((entry) => entry.map(defuse)));
  };
  return defuse as <T>(value: T) => T;
}
