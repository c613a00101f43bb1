import { filterRows, type Rows } from "./log.ts";

/** Some rows without those that say what an earlier one did, as where exports overlap. O(rows). */
export function withoutRepeats(rows: Rows): Rows {
  const { story, time, user, parent } = rows;
  // Open addressing, under half full. A slot holds a row plus 1.
  const bits = 33 - Math.clz32(time.length), slots = new Int32Array(2 ** bits);
  const isRepeat = new Uint8Array(time.length), mix = (a: number) => Math.imul(a, 0x9e3779b1);
  for (let row = 0; row < time.length; row++) {
    let slot = mix(mix(mix(story[row]) + user[row]) + time[row]) >>> 32 - bits;
    for (; slots[slot] !== 0; slot = slot + 1 & slots.length - 1) {
      const other = slots[slot] - 1;
      const isSame = user[other] === user[row] && story[other] === story[row] &&
        time[other] === time[row] && parent[other] === parent[row];
      if (isSame) break;
    }
    if (slots[slot] === 0) slots[slot] = row + 1;
    else isRepeat[row] = 1;
  }
  return isRepeat.includes(1) ? filterRows(rows, (row) => !isRepeat[row]) : rows;
}
