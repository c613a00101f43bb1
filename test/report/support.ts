/** Reading a page without a browser. @module */

/** What a reader sees of one section, with scripts off. */
export function textOf(page: string, id: string) {
  const [, section] = new RegExp(`<section id="${id}">(.*?)</section>`, "s").exec(page)!;
  return section.replace(/<\/?strong>/g, "").replace(/<[^>]*>/g, " ").replace(/\s+/g, " ")
    .replaceAll("&#39;", "'").trim();
}

export const dataOf = (page) => JSON.parse(/id="data">(.*?)<\/script>/s.exec(page)[1]);
