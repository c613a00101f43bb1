/** The rules for keys, shared by every store so that all of them accept the same ones. @module */

/** Refuses a key that could leave the store or name a temporary file: no segment is empty or hidden. */
export function checkKey(key: string): string {
  const isBad = (segment: string) => segment === "" || /^\.|[\\\0]/.test(segment);
  if (key.split("/").some(isBad)) throw new RangeError(`"${key}" is not a valid key.`);
  return key;
}

/** Refuses a prefix that is not a key followed by `/`. */
export function checkPrefix(prefix: string): string {
  if (!prefix.endsWith("/")) throw new RangeError(`The prefix "${prefix}" must end in "/".`);
  checkKey(prefix.slice(0, -1));
  return prefix;
}

/** The order of a listing. */
export function byKey(a: { readonly key: string }, b: { readonly key: string }): number {
  return a.key < b.key ? -1 : 1;
}
