import { deepEqual, doesNotMatch, match } from "node:assert/strict";
import { parse } from "yaml";
import { arcsOf, read, reads } from "./support.ts";

/** A file, the arcs that the first release gave for it, and any options. */
const KEPT = {
  "two roles that both hear": ["follower,retweeter,weight\n1,2,1\n2,3,1", "1>2|2>3"],
  "three weighted arcs": ["user,friend,weight\n0,1,0.1\n1,2,0.2\n2,0,0.3", "0>1|1>2|2>0"],
  "numbered sites": ["site_1,site_2\nsite_3,site_4", "site_1>site_2|site_3>site_4"],
  "numbered vertices": [
    "Vertex 1,Vertex 2\nVertex 2,Vertex 3",
    "Vertex 1>Vertex 2|Vertex 2>Vertex 3",
  ],
  "plain ids above dotted ones": ["ann,bob,1\nc.x,d.x,1\nd.x,e.x,1", "ann>bob|c.x>d.x|d.x>e.x"],
  "a user called influencer": ["influencer,bob,likes\ncy,dee,likes", "influencer>bob|cy>dee"],
  "one arc whose users have roles for names": ["fan,leader,likes", "fan>leader"],
  "ids that end in a colon": ["a:,b:\nb:,c:", "a:>b:|b:>c:"],
  "ids with a colon inside": ["a: x,b: x\nb: x,c: x", "a: x>b: x|b: x>c: x"],
  "dicts after commas": ["1,2,{'weight': 0.5}\n2,3,{'weight': 0.5}", "1>2|2>3"],
  "quoted cells between spaces": ['"a" "b;x" "x,y"\n"b;x" "c" "x,y"', "a>b;x|b;x>c"],
  "padded labels": [
    '<graphml><key id="l" for="node" attr.name="label"/><graph edgedefault="directed">' +
    '<node id="a"><data key="l" xml:space="preserve"> A </data></node>' +
    '<node id="b"><data key="l">B</data></node><edge source="a" target="b"/></graph></graphml>',
    "A>B",
    { labels: true },
  ],
  "a type called total": ["kind,source,target\ntotal,a,b\ntotal,b,c", "a>b|b>c"],
  "weighted arcs in .adj": ["1 2 0.5\n2 3 0.5", "1>2|2>3", { name: "g.adj" }],
  "a header in .adjlist": ["source,target\n1,2\n2,3", "1>2|2>3", { name: "g.adjlist" }],
  "tuples in JSON": ['[{"source":["a",1],"target":["b",2]}]', "(a, 1)>(b, 2)"],
  "chosen objects in JSON": ['[{"x":{"id":"a"},"y":{"id":"b"}}]', "a>b", {
    endpoints: { from: "x", to: "y" },
  }],
};

for (const [kind, [file, arcs, options]] of Object.entries(KEPT)) {
  Deno.test(`a file of ${kind} is read as the first release read it`, async () => {
    doesNotMatch((await reads(file, arcs, options)).report.notes.join(), /first release/);
  });
}

/** A file, its arcs, and those that the first release gave. */
const CORRECTED = {
  "followers": ["follower,followee\na,b", "b>a", "a>b"],
  "retweets": ["author,retweeter\na,b", "a>b", "b>a"],
  "followers in JSON": ['[{"follower":"a","followee":"b"}]', "b>a", "a>b"],
  "a faint header": ["user,follower\na,b", "a>b", "a>b|user>follower"],
  "roles above one row": ["fan,leader,likes\na,b,many", "b>a", "a>b|fan>leader"],
  "unclear names": ["target,to_domain\na,b", "a>b", "a>b|target>to_domain"],
  "lists": ["source,target\na,b;c\nb,c;a", "a>b|a>c|b>a|b>c", "a>b;c|b>c;a"],
  "lists in JSON": ['[{"source":"a","target":["b","c"]}]', "a>b|a>c", "a>(b, c)"],
  "NA under a role": ["followee,fan,n\na,b,1\nb,NA,1", "a>b", "a>b|b>NA"],
  "adjacency": ["1 2\n2 3 4\n3 4 1\n4 1", "1>2|2>3|2>4|3>1|3>4|4>1", "1>2|2>3|3>4|4>1"],
};

for (const [kind, [file, arcs, before]] of Object.entries(CORRECTED)) {
  Deno.test(`the note on a file of ${kind} gives the first release's reading`, async () => {
    const notes = (await reads(file, arcs)).report.notes.join("\n");
    const advice = /The first release read .* For that, set graph\.(\w+)(?: to|:) (\{.*\}|[\w-]+)/;
    match(notes, advice);
    const [, key, value] = advice.exec(notes);
    const { graph } = await read(file, { [key === "columns" ? "endpoints" : key]: parse(value) });
    deepEqual(arcsOf(graph), before.split("|").sort());
  });
}
