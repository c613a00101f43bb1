/**
 * Models (5) and (6), with no reduction. (5) is (6) with every cost and weight 1 or 0.
 *
 * Notation: the supergraph adds an origin s̄, with an arc to each source, and a destination t̄, with
 * an arc from each node that holds targets. In each scenario, w and h are the dual of its maximum
 * flow, a cut, and z stands for the product x·h.
 *
 *     minimise  mean of  Σ |T_i| h(i, t̄) + Σ |T| (1 − α)(h − ξz)                   (6a)
 *     s.t.      Σ |E_ij| x ≤ B_U,  Σ |C_j| x(s̄, j) ≤ B_S                       (6b, 6c)
 *               z ≤ x,  z ≤ h                                                  (6d, 6e)
 *               w(s̄) − w(t̄) ≥ 1,  h(i, j) − w(i) + w(j) ≥ 0                    (6f, 6g)
 *               h ≥ 0,  z ≥ 0,  x binary                                     (6h to 6j)
 *
 * Departures from the paper:
 * - It prints (5a) without ξ. Here both models have it.
 * - Under `remove`, arcs into sure sources are left out.
 * - Targets in a source community have an arc to t̄, so that they count unless it is suspended.
 * - w is at least 0, not free. Only its differences count, and CBC lets a free w drift to 10^10,
 *   which costs the objective its sixth digit.
 *
 * Beyond the paper: accounts have a budget row of their own. Where several actions close one arc of
 * the supergraph, (6d) is z ≤ Σ x over them. The arc to a source that does not start costs nothing.
 *
 * Complexity: scenarios differ only in their costs, so one is held: O(nodes + arcs) memory.
 *
 * Source: Moug and Shen, sections 2.2 and 4.
 *
 * @module
 */
import { Draws, type Instance, type Sample, targetsOf } from "../../model/mod.ts";
import { type Decision, type Gate, supergraphOf } from "./supergraph.ts";

/** A constraint. Columns are numbered through the decisions and then the variables. */
export interface Row {
  readonly name: string;
  readonly columns: readonly number[];
  readonly coefficients: readonly number[];
  readonly sense: "<=" | ">=";
  readonly limit: number;
}

/** A two-stage program, to be minimised. Its optimum is the least mean reach on the sample. */
export interface LiteralModel {
  readonly decisions: readonly Decision[];
  /** The rows on the decisions alone. An unlimited budget has none. */
  readonly budgets: readonly Row[];
  readonly scenarios: number;
  /** The names of the variables of which each scenario has its own. All are at least 0. */
  readonly variables: readonly string[];
  /** The rows of which each scenario has its own. */
  readonly rows: readonly Row[];
  /** Each variable's coefficient in the objective, in one scenario. */
  costs(scenario: number): Float64Array;
}

/** One trial as the paper's mixed-integer program. */
export function literalModel(instance: Instance, sample: Sample): LiteralModel {
  const { decisions, gates } = supergraphOf(instance);
  const { variables, rows, hOfGate, hOfTarget } = scenarioBlock(instance, decisions.length, gates);
  const draws = new Draws(instance, sample);
  const targets = targetsOf(instance);
  const costs = (scenario: number) => {
    const costs = new Float64Array(variables.length),
      starters = new Set(draws.startersOf(scenario));
    for (const [node, h] of hOfTarget) costs[h] = instance.weight[node] / sample.count;
    gates.forEach(({ arc, source, closedBy }, gate) => {
      if (arc !== undefined && !draws.isLive(arc, scenario)) return;
      if (source !== undefined && !starters.has(source)) return;
      const h = hOfGate[gate], z = h + 1;
      costs[h] = targets / sample.count;
      if (closedBy.length === 0) return;
      if (arc === undefined || draws.isBlockable(arc, scenario)) costs[z] = -costs[h];
    });
    return costs;
  };
  const budgets = [
    budgetRow(decisions, "arcs", instance.edgeBudget),
    budgetRow(decisions, "sources", instance.sourceBudget),
    budgetRow(decisions, "accounts", instance.accountBudget ?? 0),
  ].filter(({ columns, limit }) => columns.length > 0 && limit < Infinity);
  return { decisions, budgets, scenarios: sample.count, variables, rows, costs };
}

function budgetRow(decisions: readonly Decision[], budget: Decision["budget"], limit: number): Row {
  const columns = [...decisions.keys()].filter((x) => decisions[x].budget === budget);
  const coefficients = columns.map((x) => decisions[x].cost);
  return { name: `budget_${budget}`, columns, coefficients, sense: "<=", limit };
}

/** One scenario's variables and rows, and the place of each h among the variables. */
function scenarioBlock({ weight }: Instance, decisions: number, gates: readonly Gate[]) {
  const variables: string[] = [], rows: Row[] = [];
  const column = (variable: number) => decisions + variable;
  const add = (name: string) => variables.push(name) - 1;
  const [difference, cut] = [[1, -1], [1, -1, 1]];
  const addAtMost = (name: string, less: number, sum: readonly number[]) => {
    const coefficients = sum.length === 1 ? difference : [1, ...sum.map(() => -1)];
    rows.push({ name, columns: [less, ...sum], coefficients, sense: "<=", limit: 0 });
  };

  // Made on first use: readers warn of a variable in no row, as that of a node with no arc would be.
  const wOfVertex = new Map<string, number>();
  const w = (vertex: string) => {
    if (!wOfVertex.has(vertex)) wOfVertex.set(vertex, column(add(`w_${vertex}`)));
    return wOfVertex.get(vertex)!;
  };
  const ends = [w("s"), w("t")];
  rows.push({ name: "apart", columns: ends, coefficients: difference, sense: ">=", limit: 1 });
  const addArc = (from: string, to: string) => {
    const [wFrom, wTo] = [w(from), w(to)], h = add(`h_${from}_${to}`);
    const columns = [column(h), wFrom, wTo];
    rows.push({ name: `cut_${from}_${to}`, columns, coefficients: cut, sense: ">=", limit: 0 });
    return h;
  };
  const hOfGate = gates.map(({ from, to, closedBy }) => {
    const h = addArc(from, to);
    if (closedBy.length === 0) return h;
    const z = add(`z_${from}_${to}`);
    addAtMost(`zx_${from}_${to}`, column(z), closedBy);
    addAtMost(`zh_${from}_${to}`, column(z), [column(h)]);
    return h;
  });
  const hOfTarget = [...weight.keys()].filter((node) => weight[node] > 0)
    .map((node) => [node, addArc(`${node}`, "t")] as const);
  return { variables, rows, hOfGate, hOfTarget };
}
