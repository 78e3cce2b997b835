/**
 * Items that their source hands to `take` as it gets them. It resolves after the last. It rejects
 * if the source fails, or if `take` throws, which also stops the source.
 *
 * Tokens travel this way. An async iterator's promises would wait from one token to the next, long
 * enough to reach the old generation, where collecting them is dear.
 */
export type Feed<Item, Verdict = void> = (take: (item: Item) => Verdict) => Promise<void>;
