/** A pipeline whose best plan blocks the two longest chains out of `s`, on two weeks' networks. */
export const WEEKLY = {
  name: "weekly",
  level: "user",
  sources: { ids: ["s"] },
  disbelief: 0,
  success: 1,
  edgeBudget: 2,
  saa: { trials: 2, scenarios: 20, screening: 100, final: 200 },
};

function chains(lengths) {
  const arcs = Object.entries(lengths).flatMap(([name, length]) =>
    Array.from({ length }, (_, i) => `${i === 0 ? "s" : name.repeat(i)},${name.repeat(i + 1)}`)
  );
  return { "edges.csv": ["source,target", ...arcs].join("\n") };
}

export const BEFORE = chains({ a: 3, b: 2, c: 1 });
export const AFTER = chains({ a: 3, c: 1, d: 4 });
