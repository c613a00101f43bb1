import { deepEqual, equal } from "node:assert/strict";
import { reads, readsWithNote, refuses } from "./support.ts";

const P = { columns: ["p"] };
const WEIGHT = { columns: ["weight"] };
const AB = '<edge source="a" target="b"/>';
const graphml = (body: string, type = "directed", keys = "") =>
  `<graphml>${keys}<graph edgedefault="${type}">${body}</graph></graphml>`;
const gexf = (body: string, attributes = "") => `<gexf><graph ${attributes}>${body}</graph></gexf>`;

Deno.test("GraphML: an edge's own direction beats its graph's", async () => {
  await reads(graphml(`${AB}<edge source="b" target="c" directed="false"/>`), "a>b|b>c|c>b");
  await reads(graphml('<edge source="a" target="b" directed="1"/>', "undirected"), "a>b");
  const inner = `<node id="n"><graph edgedefault="undirected">${AB}</graph></node>`;
  await reads(graphml(`${inner}<edge source="b" target="n"/>`), "a>b|b>a|b>n");
  await refuses(graphml(AB, "both"), /edgedefault must be directed or undirected/);
});

Deno.test("GraphML: a key's default stands in, for edges only", async () => {
  const keys = '<key id="0" for="edge" attr.name="p"><default>0.5</default></key>' +
    '<key id="1" for="node" attr.name="p"><default>0.9</default></key>';
  const edge = '<edge source="b" target="c"><data key="0"> <![CDATA[0.25]]> </data></edge>';
  await reads(graphml(AB + edge, "directed", keys), "a>b:0.5|b>c:0.25", P);
  await refuses(graphml(AB), /no column or attribute "p"/, P);
});

Deno.test("GraphML: prefixes, other vocabularies and leading blank lines", async () => {
  const file = '\n<?xml version="1.0"?><!-- <gexf> --><g:graphml xmlns:g="x" xmlns:y="y">' +
    '<g:graph edgedefault="directed"><g:node id="a"><g:data key="d"><y:node id="z"/></g:data>' +
    '</g:node><g:node id="b"/><g:node id="c"/><g:edge source="a" target="b"/></g:graph></g:graphml>';
  deepEqual((await reads(file, "a>b")).graph.users, ["a", "b", "c"]);
});

Deno.test("GraphML: igraph's names are offered, and used on request", async () => {
  const node = (id: string, name: string) => `<node id="${id}"><data key="v">${name}</data></node>`;
  const key = '<key id="v" for="node" attr.name="name"/>';
  const file = graphml(node("a", "Ann") + node("b", "Bob") + AB, "directed", key);
  await readsWithNote(file, "a>b", /For their labels, such as "Ann"/);
  await reads(file, "Ann>Bob", { labels: true });
  await refuses(file.replace("Bob", "Ann"), /two nodes have the label "Ann"/, { labels: true });
  await refuses(file.replace('id="b"', 'id="a"'), /"Bob" has the same id as "Ann"/);
});

Deno.test("GraphML: what cannot be honoured is told", async () => {
  await readsWithNote(graphml(`<node id="a"/>${AB}`), "a>b", /list of nodes lacks, such as "b"/);
  await refuses(graphml("\n<hyperedge/>"), /^f:2: <hyperedge> cannot be read/);
  await refuses(graphml('</graph><graph edgedefault="directed">'), /a second graph/);
  await refuses(graphml('\n\n<edge source="a"/>'), /^f:3: this edge has no target/);
  await refuses(graphml(AB).slice(0, -5), /not well-formed XML/);
});

Deno.test("XML expands no entity, from outside or inside", async () => {
  const path = await Deno.makeTempFile();
  try {
    await Deno.writeTextFile(path, "0.5");
    const body = graphml('<edge source="a" target="b"><data key="p">&e;</data></edge>');
    for (const entity of [`SYSTEM "file://${path}"`, '"0.5"']) {
      await refuses(`<!DOCTYPE graphml [<!ENTITY e ${entity}>]>\n${body}`, /^f:2: this entity/, P);
    }
    await reads(`<!DOCTYPE graphml SYSTEM "file://${path}">${graphml(AB)}`, "a>b");
  } finally {
    await Deno.remove(path);
  }
});

Deno.test("GEXF: edges are undirected unless it says otherwise", async () => {
  const both = `<edges>${AB}<edge source="b" target="a"/></edges>`;
  equal(
    (await reads(gexf(both, 'defaultedgetype="undirected"'), "a>b|b>a")).report.dropped.repeats,
    1,
  );
  await reads(gexf(AB), "a>b|b>a");
  const mutual = '<edge source="b" target="c" type="mutual"/>';
  await reads(gexf(AB + mutual, 'defaultedgetype="directed"'), "a>b|b>c|c>b");
});

Deno.test("GEXF: weights and attributes have defaults", async () => {
  const declared = '<attributes class="edge"><attribute id="0" title="p"><default>0.5</default>' +
    '</attribute></attributes><attributes class="node"><attribute id="0" title="q"/></attributes>';
  const value = (p: number) => `<attvalue for="0" value="${p}"/>`;
  const file = (values: string) =>
    gexf(
      `${declared}${AB}<edge source="b" target="c" weight="0.1"><attvalues>${values}</attvalues></edge>`,
      'defaultedgetype="directed"',
    );
  await reads(file(value(0.25)), "a>b:0.5:1|b>c:0.25:0.1", { columns: ["p", "weight"] });
  await refuses(file(value(0.25) + value(0.75)), /"p" changes over time/, P);
});

Deno.test("GML: undirected by default, and called by its labels", async () => {
  const nodes =
    'node [ id 1 label "Zo&#235; [&quot;Z&quot;]" graphics [ id 9 ] ] node[id 2 label "b"]';
  const edge = "edge [ source 1 target 2 p 5.E-1 ]";
  await reads(`Creator "x"\n# y\ngraph\n[ ${nodes} ${edge} directed 1 ]`, 'Zoë ["Z"]>b:0.5', P);
  await reads(`graph [ ${edge} ${nodes} ]`, "1>2|2>1", { labels: false });
  const twins = 'node [ id 1 label "a" ] node [ id 2 label "a" ]';
  await readsWithNote(`graph [ directed 1 ${twins} ${edge} ]`, "1>2", /so users go by their ids/);
  await refuses(`graph [\n${edge}`, /^f:2: expected a key or \], but the file ends/);
});

Deno.test("Pajek: arcs, edges, lists and matrices", async () => {
  const top = '% note\n*Network x\n*Vertices 3\n1 "a z" 0.1 0.2\n2 b\n3 c\n';
  await reads(`${top}*Arcs\n1 2 0.5\n*Edges\n2 3 c Blue`, "a z>b:0.5|b>c:1|c>b:1", WEIGHT);
  await reads(`${top}*arcslist :1 "likes"\n1 2 3\n*edgeslist\n2 3`, "a z>b|a z>c|b>c|c>b");
  await reads("*Vertices 2\n*Matrix\n0 0.5\n0 0", "1>2:0.5", WEIGHT);
  await reads("*Vertices 3 1\n*Matrix\n0 1", "1>3|3>1");
  await reads("*Vertices 2\n*Arcs\n1 2 1.0 p 0.5\n*Partition x\n*Vertices 2\n7\n7", "1>2:0.5", P);
  deepEqual((await reads("*Vertices 3\n*Arcs\n1 2", "1>2")).graph.users, ["1", "2", "3"]);
  await refuses("*Vertices 2\n*Arcs\n0 1", /^f:3: expected a number from 1 to 2/);
  await refuses("*Vertices 2\n*Matrix\n0 1\n1", /needs 4 numbers, but has 3/);
});

Deno.test("Matrix Market: symmetry, shape and layout", async () => {
  const file = (kind: string, body: string) => `%%MatrixMarket matrix ${kind}\n% note\n${body}`;
  const general = await reads(
    file("coordinate real general", "3 3 1\n2 1 5e-1"),
    "2>1:0.5",
    WEIGHT,
  );
  deepEqual(general.graph.users, ["1", "2", "3"]);
  await reads(file("coordinate pattern symmetric", "2 2 1\n2 1").slice(1), "1>2|2>1");
  await reads(file("coordinate pattern general", "1 2 1\n1 1"), "L1>R1|R1>L1");
  await reads(file("array real general", "2 2\n0\n1\n0\n0"), "2>1");
  await reads(file("array real symmetric", "3 3\n0\n0\n0\n0\n1\n0"), "2>3|3>2");
  await reads(file("array real skew-symmetric", "3 3\n0\n1\n0"), "1>3|3>1");
  await refuses(file("coordinate pattern general", "2 2 2\n1 2"), /^f:3: .*cut short/);
  await refuses(file("coordinate complex general", "2 2 0"), /^f:1: expected a first line/);
});

Deno.test("JSON: long numbers stay two users", async () => {
  const [a, b] = ["725300176525598721", "725300176525598720"];
  await reads(
    `{"nodes":[{"id":${a}},{"id":${b}}],"links":[{"source":${a},"target":${b}.0}]}`,
    `${a}>${b}`,
  );
});

Deno.test("JSON: as each tool writes it", async () => {
  const link = { source: "a", target: "b" };
  const cases: [unknown, string][] = [
    [{ edges: [{ ...link, p: 0.5 }], graph: { directed: true }, directed: false }, "a>b|b>a"],
    [{ nodes: [{ name: "a" }, { name: "b" }], links: [{ source: 1, target: 0 }] }, "b>a"],
    [{ nodes: [{ name: "a" }, { name: "b" }], links: [link] }, "a>b"],
    [{ nodes: [{ id: "a" }, { id: "b" }], links: [{ source: 1, target: 0 }] }, "b>a"],
    [{ nodes: [{ id: 1 }, { id: 0 }], links: [{ source: 1, target: 0 }] }, "1>0"],
    [{ links: [{ source: { id: "a", x: 1 }, target: [0, 1] }] }, "a>(0, 1)"],
    [{ options: { type: "undirected" }, nodes: [{ key: "a" }], edges: [link] }, "a>b|b>a"],
    [{ options: { type: "mixed" }, edges: [{ ...link, undirected: true }] }, "a>b|b>a"],
    [{ elements: { nodes: [{ data: { id: "a" } }], edges: [{ data: link }] } }, "a>b"],
    [{ graph: { directed: false, nodes: { a: {}, b: {} }, edges: [link] } }, "a>b|b>a"],
    [[{ to: "b", from: "a" }], "a>b"],
    [[["source", "target"], ["a", "b"]], "a>b"],
  ];
  for (const [document, arcs] of cases) await reads(JSON.stringify(document, null, 1), arcs);
  await reads('{"source":"a","target":"b"}\n{"source":"b","target":"c"}', "a>b|b>c");
  await reads('// note\n{"links":[{"source":"a","target":"b","x":NaN},]}', "a>b");
  await reads('{"edges":[{"source":"a","target":"b","attributes":{"p":1}}]}', "a>b:1", P);
  await reads('[{"x":"a","q":"b"}]', "b>a", { endpoints: { from: "q", to: "x" } });
});

Deno.test("JSON: faults name their line", async () => {
  await refuses('{"links":[\n{"source":"a","target":null}]}', /^f:2: this edge has no target/);
  await refuses('{"links":[\n{"who":1}]}', /^f:2: this link needs .* but has "who"/);
  await refuses('{"links":[\n\n{"source" 1}]}', /^f:3: expected a colon/);
  await refuses('{"source":["a"],"target":["b"]}', /no list named "links"/);
});

Deno.test("GDF: quotes, defaults and direction", async () => {
  const nodes = `nodedef>name VARCHAR,label VARCHAR\na,'Lee, O'Ann'\nb,"Bob\nRay"\nc,Cy\n`;
  const edges = "edgedef>node1 VARCHAR,node2 VARCHAR,p DOUBLE default 0.5,directed BOOLEAN\n";
  await reads(`${nodes}${edges}a,b,,true\nb,c,1,`, "a>b:0.5|b>c:1|c>b:1", P);
  await reads(`${nodes}${edges}a,b,,true`, "Lee, O'Ann>Bob\nRay", { labels: true });
  await refuses(`${nodes}${edges}a,"b\nb,c`, /^f:7: this row does not end/);
});

Deno.test("XML: a forbidden control keeps two ids apart, wherever it falls", async () => {
  const edge = '<edge source="a\x01" target="a&#x1B;"/>';
  for (let pad = 65_465; pad < 65_480; pad++) {
    await reads(graphml(" ".repeat(pad) + edge), "a␁>a␛");
  }
});

Deno.test("GEXF: an edge's own kind is no direction, but a misspelt direction is refused", async () => {
  const typed = (type) => gexf(`<edge source="a" target="b" type="${type}"/>`);
  await readsWithNote(typed("retweet"), "a>b|b>a", /"retweet" is no direction/);
  await refuses(typed("direted"), /type must be directed/);
});
