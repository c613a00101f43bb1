/**
 * Who starts the news, drawn by skipping from one starter to the next.
 *
 * Let S(j) be the chance that none of the sources up to j starts. After a starter i, the next is
 * the first j with S(j) ≤ u·S(i), for a uniform u. Unequal chances keep S in a table, and one
 * chance for all keeps its powers of two. Either way a starter costs O(log sources), and the others
 * nothing.
 */
import type { Network } from "../instance.ts";
import type { Sample } from "../sample.ts";
import { LEAST_PRODUCT } from "./skips.ts";
import { PURPOSES, Threefry } from "./threefry.ts";

/** The places in `sources` of those who start in a scenario, in rising order. */
type Skipper = (random: Threefry, scenario: number) => number[];

/** The nodes that start in each scenario of a plain sample, in rising order. */
export function plainStarters(network: Network, sample: Sample): (k: number) => number[] {
  const { sources, startChance = 1 } = network;
  let all: number[] | undefined;
  if (startChance === 1) return () => all ??= [...sources];
  const random = new Threefry(sample.randomSeed, sample.stream, PURPOSES.start);
  const skip = typeof startChance === "number"
    ? evenSkipper(startChance, sources.length)
    : unevenSkipper(startChance);
  return (k) => skip(random, sample.first + k).map((place) => sources[place]);
}

/** How many sources start in a scenario, on average. */
export function expectedStarters({ sources, startChance = 1 }: Network): number {
  if (typeof startChance === "number") return startChance * sources.length;
  let sum = 0;
  for (const chance of startChance) sum += chance;
  return sum;
}

function evenSkipper(chance: number, count: number): Skipper {
  const powers = [1 - chance];
  while (2 ** powers.length <= count) powers.push(powers.at(-1)! * powers.at(-1)!);
  return (random, scenario) => {
    const places: number[] = [];
    for (let place = 0; place < count; place++) {
      const level = random.uniform(places.length, scenario);
      for (let bit = powers.length, product = 1; bit-- > 0;) {
        if (product * powers[bit] <= level) continue;
        product *= powers[bit];
        place += 1 << bit;
      }
      if (place < count) places.push(place);
    }
    return places;
  };
}

/** The product starts afresh, in a new stretch, once it nears underflow. */
function unevenSkipper(chances: ArrayLike<number>): Skipper {
  const products = new Float64Array(chances.length);
  const ends: number[] = [];
  for (let place = 0, product = 1; place < products.length; place++) {
    products[place] = product *= 1 - chances[place];
    if (product >= LEAST_PRODUCT && place + 1 < products.length) continue;
    ends.push(place + 1);
    product = 1;
  }
  return (random, scenario) => {
    const places: number[] = [];
    let place = 0, drawn = 0;
    for (const end of ends) {
      for (let level = 1; place < end; level = products[place++]) {
        level *= random.uniform(drawn++, scenario);
        if (products[end - 1] > level) break;
        for (let last = end - 1; place < last;) {
          const middle = place + last >>> 1;
          if (products[middle] > level) place = middle + 1;
          else last = middle;
        }
        places.push(place);
      }
      place = end;
    }
    return places;
  };
}
