/**
 * Maps `items`, at most `width` at a time. A failure stops further starts, and is thrown only once
 * the rest have ended, so that no work outlives its request. The earliest item's failure wins.
 */
export async function sideBySide<Item, Result>(
  items: readonly Item[],
  width: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const started: Promise<Result>[] = [];
  let failed = false;
  const lane = async (): Promise<void> => {
    while (!failed && started.length < items.length) {
      const result = work(items[started.length] as Item);
      started.push(result);
      await result.catch(() => {
        failed = true;
      });
    }
  };
  await Promise.all(Array.from({ length: Math.min(width, items.length) }, lane));
  return Promise.all(started);
}
