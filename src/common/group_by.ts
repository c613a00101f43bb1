/** The places with key k are `places[offsets[k]]` up to `places[offsets[k + 1]]`, in rising order. */
export interface Grouping {
  readonly offsets: Int32Array;
  readonly places: Int32Array;
}

/** Groups the places of `keys` by key, from 0 up to `count`, and leaves out negative keys. O(n). */
export function groupBy(keys: Int32Array, count: number): Grouping {
  const offsets = new Int32Array(count + 1);
  for (let at = 0; at < keys.length; at++) if (keys[at] >= 0) offsets[keys[at]]++;
  for (let key = 0; key < count; key++) offsets[key + 1] += offsets[key];
  // Each offset is at the end of its group, and moves to the start as the group is filled.
  const places = new Int32Array(offsets[count]);
  for (let at = keys.length - 1; at >= 0; at--) if (keys[at] >= 0) places[--offsets[keys[at]]] = at;
  return { offsets, places };
}
