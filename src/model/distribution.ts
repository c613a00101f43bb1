/** How often reach takes each value, and what its worst scenarios come to. @module */

/** The scenarios, or the chance, of each whole reach. Such keys keep a rising order. */
export type Distribution = Readonly<Record<number, number>>;

/** The distribution of one value for each scenario. */
export function distributionOf(values: Int32Array): Distribution {
  const counts: Record<number, number> = {};
  for (const value of values) counts[value] = (counts[value] ?? 0) + 1;
  return counts;
}

/** Each reach with its scenarios or its chance, rising. */
export function atomsOf(distribution: Distribution): [reach: number, mass: number][] {
  return Object.entries(distribution).map(([reach, mass]) => [Number(reach), mass]);
}

/** The least reach that at most this fraction of the scenarios pass. */
export function quantileOf(distribution: Distribution, beyond: number): number {
  const atoms = atomsOf(distribution);
  let left = beyond * massOf(atoms);
  return (atoms.findLast(([, mass]) => (left -= mass) < 0) ?? atoms[0])[0];
}

/**
 * The conditional value-at-risk: the mean reach over the worst `tail` of the scenarios. Of those
 * that tie at its edge, just enough count. Rockafellar and Uryasev's formula, at the quantile.
 */
export function cvarOf(distribution: Distribution, tail: number): number {
  const atoms = atomsOf(distribution), edge = quantileOf(distribution, tail);
  const excess = atoms.reduce((sum, [reach, mass]) => sum + mass * Math.max(0, reach - edge), 0);
  return edge + excess / (tail * massOf(atoms));
}

function massOf(atoms: readonly (readonly number[])[]): number {
  return atoms.reduce((sum, [, mass]) => sum + mass, 0);
}
