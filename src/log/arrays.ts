/** Loops over a log's long arrays. A typed array's own `map` and `sort` are several times slower. @module */

/** A run of up to this many is sorted by insertion. */
const SHORT = 24;

/** The values at some places. */
export function pick<Values extends Int32Array | Float64Array | Uint8Array>(
  values: Values,
  places: Int32Array,
): Values {
  const picked = new (values.constructor as new (length: number) => Values)(places.length);
  for (let at = 0; at < places.length; at++) picked[at] = values[places[at]];
  return picked;
}

/** Sorts the items from `first` up to `end` by their keys, then by any second keys, then by number. */
export function sortRun(
  items: Int32Array,
  first: number,
  end: number,
  keys: Float64Array,
  seconds?: Int32Array,
): void {
  if (end - first > SHORT) return sortLong(items.subarray(first, end), keys, seconds);
  for (let next = first + 1; next < end; next++) {
    const item = items[next];
    let at = next;
    for (; at > first && compare(items[at - 1], item, keys, seconds) > 0; at--) {
      items[at] = items[at - 1];
    }
    items[at] = item;
  }
}

/** A plain array's sort is quick on items that are nearly in order, as a log's often are. */
function sortLong(items: Int32Array, keys: Float64Array, seconds?: Int32Array): void {
  const all: number[] = [];
  for (let at = 0; at < items.length; at++) all.push(items[at]);
  items.set(all.sort((a, b) => compare(a, b, keys, seconds)));
}

function compare(a: number, b: number, keys: Float64Array, seconds?: Int32Array): number {
  return keys[a] - keys[b] || (seconds ? seconds[a] - seconds[b] : 0) || a - b;
}
