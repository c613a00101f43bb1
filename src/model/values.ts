/** A figure for each arc or node, or one number that stands for all and takes no memory. */
export type Values = number | Float64Array | Int32Array;

/** The figure of one arc or node. */
export function valueAt(values: Values, index: number): number {
  return typeof values === "number" ? values : values[index];
}
