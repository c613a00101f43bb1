/** Choosing the best items within a budget. @module */

/**
 * Up to `count` of the numbers `first` up to `end`, with the highest positive score, best first.
 * Ties go to the lower number. About O(numbers + count log count).
 *
 * @param scoreOf may give 0 in place of a score that it knows to be no more than `floor`
 */
export function highest(
  { first, end }: { readonly first: number; readonly end: number },
  count: number,
  scoreOf: (item: number, floor: number) => number,
): number[] {
  const kept: { item: number; score: number }[] = [];
  let floor = 0;
  const trim = () => {
    kept.sort((a, b) => b.score - a.score || a.item - b.item);
    kept.length = Math.min(kept.length, count);
  };
  for (let item = first; item < end && count > 0; item++) {
    const score = scoreOf(item, floor);
    if (score <= floor) continue;
    if (kept.push({ item, score }) < 2 * count) continue;
    trim();
    floor = kept[count - 1].score;
  }
  trim();
  return kept.map(({ item }) => item);
}

/** Takes the items in order, passing over those that no longer fit. Each costs at least 1. */
export function pack<T>(items: Iterable<T>, budget: number, costOf: (item: T) => number): T[] {
  const packed: T[] = [];
  for (const item of items) {
    if (budget < 1) break;
    if (costOf(item) > budget) continue;
    budget -= costOf(item);
    packed.push(item);
  }
  return packed;
}
