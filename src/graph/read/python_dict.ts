import type { Attributes } from "./listing.ts";

/** A key, then a string, a NumPy scalar, something in brackets, or a bare value. */
const DICT_ENTRY =
  /(['"])([^'"]*)\1\s*:\s*(?:'([^']*)'|"([^"]*)"|np\.\w+\(([^()]*)\)|(\{[^{}]*\}|\[[^[\]]*\]|[^,}]*))/g;

/** A Python dict, as NetworkX prints one: `{'weight': 0.5, 'kind': 'reply'}`. */
export function parseDict(text: string): Attributes {
  const attributes = new Map<string, string>();
  for (const [, , key, ...values] of text.matchAll(DICT_ENTRY)) {
    attributes.set(key, values.join("").trim());
  }
  return attributes;
}
