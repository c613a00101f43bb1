/** The sums of the first 0, 1, 2, … values. */
export function runningTotals(values: Iterable<number>): number[] {
  const totals = [0];
  for (const value of values) totals.push(totals[totals.length - 1] + value);
  return totals;
}
