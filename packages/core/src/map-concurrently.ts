/**
 * Maps `items`, at most `limit` at a time. A failure stops further starts, and is thrown only once
 * the rest have ended, so that no work outlives its request. The earliest item's failure wins.
 */
export async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  limit: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  if (items.length === 1) return [await work(items[0] as Item)];
  const started: Promise<Result>[] = [];
  let failed = false;
  const loop = async (): Promise<void> => {
    while (!failed && started.length < items.length) {
      const result = work(items[started.length] as Item);
      started.push(result);
      await result.catch(() => {
        failed = true;
      });
    }
  };
  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, loop));
  return Promise.all(started);
}
