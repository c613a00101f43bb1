/** Whole numbers that served as ids, and that some tool has written in another way. @module */

/** An id as it was rewritten, and the id that it seems to stand for. */
export type Twins = readonly [rewritten: string, original: string];

/** A spreadsheet keeps this many digits, and a float about one more. */
const KEPT_DIGITS = 15;
/** Rounded ids are more than this fraction of the long ones. Fewer may be neighbours by chance. */
const LEAST_ROUNDED = 0.01;
/** Of more ids, about this many are looked at first, since a long one takes a microsecond or two. */
const SAMPLE_IDS = 20_000;

/** `7e4`, `7.0E+04`, `70000,00`, `+70000`, `070000` and R's `70000L`. */
const DECIMAL = /^\+?(\d+)(?:[.,](\d*))?(?:e\+?(\d{1,3}))?L?$/i;
/** `70,000`, `70.000`, `70 000.00`, `70'000` and India's `7,00,000`. */
const GROUPED = /^([1-9]\d{0,2}([,.'’_\s])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,]0+)?$/;
const PLAIN = /^(0|[1-9]\d*)$/;

/** The digits of the whole number that an id spells in some other way than by them. */
export function wholeNumberOf(id: string): string | undefined {
  if (PLAIN.test(id)) return undefined;
  const grouped = GROUPED.exec(id);
  if (grouped) return grouped[1].replace(/\D/g, "");
  const [, whole, fraction = "", power = "0"] = DECIMAL.exec(id) ?? [];
  const decimals = fraction.replace(/0+$/, "");
  if (whole === undefined || decimals.length > Number(power)) return undefined;
  return (whole + decimals.padEnd(Number(power), "0")).replace(/^0+(?=.)/, "");
}

/** The ids that spell a number which another of these distinct ids spells too. O(ids). */
export function respelledIds(ids: readonly string[]): Twins[] {
  const spellings = new Map<string, string>();
  const twins: Twins[] = [];
  for (const id of ids) {
    // 2.000 is two thousand in one country, and two in another.
    const numbers = /^[+\d]/.test(id) ? [wholeNumberOf(id), /^(\d+)[.,]000$/.exec(id)?.[1]] : [];
    for (const number of numbers) {
      if (number === undefined) continue;
      const other = spellings.get(number);
      if (other === undefined) spellings.set(number, id);
      else if (other !== id) twins.push([id, other]);
    }
  }
  if (spellings.size === 0) return twins;
  const plain = ids.filter((id) => spellings.has(id)).map((id): Twins => [spellings.get(id)!, id]);
  return [...plain, ...twins];
}

/**
 * The ids that are another of these distinct ids with its last digits lost: to zeros, as in a
 * spreadsheet, or to the nearest float, however that is then written. O(ids).
 */
export function roundedIds(ids: readonly string[]): Twins[] {
  // Twins start alike, so a sample that goes by the first digits keeps them together.
  const step = Math.ceil(ids.length / SAMPLE_IDS);
  const sample = ids.filter((id) =>
    id.length >= KEPT_DIGITS && (step === 1 || hashOfStart(id) % step === 0)
  );
  const twins = roundedAmong(sample);
  return step === 1 || twins.length === 0 ? twins : roundedAmong(ids);
}

function hashOfStart(id: string): number {
  let hash = 0;
  for (let at = 0; at < KEPT_DIGITS - 3; at++) {
    hash = Math.imul(hash ^ id.charCodeAt(at), 0x9e3779b1);
  }
  return hash >>> 8;
}

function roundedAmong(ids: readonly string[]): Twins[] {
  const long = ids.filter((id) => id.length > KEPT_DIGITS && id.length < 25 && PLAIN.test(id));
  if (long.length === 0) return [];
  /** Each id that could be a rounded one, by its value as a float. */
  const suspects = new Map<number, string>();
  for (const id of ids) {
    if (id.length < KEPT_DIGITS) continue;
    const digits = wholeNumberOf(id) ?? id, value = Number(digits);
    if (!(value >= 10 ** KEPT_DIGITS && value < 1e24)) continue;
    const isFloat = value > 2 ** 53 && (digits === `${value}` || digits === `${BigInt(value)}`);
    if (isFloat || digits !== id || endsInZeros(id)) suspects.set(value, id);
  }
  const twins = new Map<string, string>(), counted = new Set<string>();
  for (const id of suspects.size > 0 ? long : []) {
    const value = Number(id), cut = Number(id.slice(0, KEPT_DIGITS).padEnd(id.length, "0"));
    for (const near of [value, cut, Number(value.toPrecision(KEPT_DIGITS))]) {
      const suspect = suspects.get(near);
      if (suspect === undefined || suspect === id) continue;
      if (near !== value && !endsInZeros(wholeNumberOf(suspect) ?? suspect)) continue;
      // Ids that were given out in turn are neighbours for another reason.
      if (suspect === `${BigInt(id) - 1n}`) counted.add(suspect);
      else twins.set(suspect, id);
    }
  }
  const found = [...twins].filter(([suspect]) => !counted.has(suspect));
  return found.length > LEAST_ROUNDED * long.length ? found : [];
}

/** The long ids that end in zeros from a spreadsheet's last digit on, if chance cannot explain them. */
export function zeroedIds(ids: readonly string[]): string[] {
  const long = ids.filter((id) => id.length > KEPT_DIGITS + 2);
  // An id such as 1000000000000000000 was made up, not rounded.
  const zeroed = long.filter((id) =>
    id.endsWith("000") && endsInZeros(id) && PLAIN.test(id) &&
    !id.slice(0, KEPT_DIGITS).endsWith("0000")
  );
  return zeroed.length > Math.max(1, LEAST_ROUNDED * long.length) ? zeroed : [];
}

function endsInZeros(digits: string): boolean {
  return /^0+$/.test(digits.slice(KEPT_DIGITS));
}
