import { readFileSync } from "node:fs";
import { join } from "node:path";
import Graph from "graphology";
import { test } from "vitest";
import { file, folder } from "../support/files.js";
import { entry, expectKept, keysOf, matches, numbered, printedBy } from "../support/promise.js";

const [main, graphology, theory] = await Promise.all(["domset", "domset/graphology", "domset/theory"].map(entry));

const RULES = {
  "": {},
  " with maxSize": { maxSize: 1 },
  " with seedProperty": { seedProperty: "old" },
  " with roles": { roles: true },
  " with minObservers": { minObservers: 2 },
  " with connected": { connected: true },
  " with independent": { independent: true },
  " without selfObserving": { selfObserving: false, allowUnobserved: true },
};
const graph = () =>
  Graph.from({ nodes: [{ key: "a", attributes: { old: true } }, { key: "b" }], edges: [{ source: "a", target: "b" }] });
const headerOf = (text, mark) => numbered(text.split("\n")[0].split(mark));

test("the summaries have the keys that they did", async () => {
  const path = file(JSON.stringify(graph()), "graph.json");
  const found = {};
  for (const [under, options] of Object.entries(RULES)) {
    found[`stream${under}`] = keysOf((await main.stream(graph(), options)).summary);
    for (const name of ["stats", "write", "verify"]) found[name + under] = keysOf(await main[name](graph(), options));
    found[`dominatingSet.detailed${under}`] = keysOf(graphology.dominatingSet.detailed(graph(), options));
  }
  for (const name of ["estimate", "clear"]) found[name] = keysOf(await main[name](graph()));
  for (const [under, options] of Object.entries({ "": {}, " with minimal": { minimal: true, limit: 1 } })) {
    found[`sets${under}`] = keysOf((await main.sets(graph(), options)).summary);
    found[`dominatingSets${under}`] = keysOf(graphology.dominatingSets(graph(), options));
  }
  const table = file("source,target,type\na,b,Directed\n", "arcs.csv");
  found.inspect = keysOf(await main.inspect(table, { nodes: file("id,cost\na,1\nb,2\n", "nodes.csv") }));
  found.leafRemoval = keysOf(graphology.leafRemoval(graph()));

  const commands = {
    stats: [],
    write: ["--output", path],
    verify: [],
    estimate: [],
    inspect: [],
    report: ["--output", `${path}.html`],
  };
  for (const [name, flags] of Object.entries(commands)) {
    found[`domset ${name} --json`] = keysOf(JSON.parse(await printedBy(name, path, ...flags, "--json")));
  }
  for (const name of ["stream", "sets"]) {
    const saved = join(folder(), "summary.json");
    await printedBy(name, path, "--summary", saved);
    found[`domset ${name} --summary`] = keysOf(JSON.parse(readFileSync(saved, "utf8")));
  }
  expectKept("summaries", found);
});

test("rows, tables and tags have the names that they did", async () => {
  const path = file("a b\n");
  const firstOf = (jsonLines) => JSON.parse(jsonLines.split("\n")[0]);
  const tagsBy = async (tag, options) => {
    const tagged = graph();
    await tag(tagged, options);
    return keysOf(tagged.getNodeAttributes("b"));
  };
  const found = {
    "a set of sets": keysOf([...(await main.sets(path))][0]),
    "domset sets": keysOf(firstOf(await printedBy("sets", path))),
    "write to a graph with writePrefix": await tagsBy(main.write, { writePrefix: "own" }),
  };

  for (const keys of [[], ["roles"], ["captions"], ["roles", "captions"]]) {
    const under = keys.length > 0 ? ` with ${keys.join(" and ")}` : "";
    const printed = (format) => printedBy("stream", path, "--format", format, ...keys.map((key) => `--${key}`));
    const [row] = await main.stream(path, Object.fromEntries(keys.map((key) => [key, true])));
    found[`a row of stream${under}`] = keysOf(row);
    found[`domset stream --format jsonl${under}`] = keysOf(firstOf(await printed("jsonl")));
    found[`domset stream --format csv${under}`] = headerOf(await printed("csv"), ",");
    found[`domset stream --format tsv${under}`] = headerOf(await printed("tsv"), "\t");
  }

  const namesIn = {
    jsonl: (text) => keysOf(firstOf(text)),
    csv: (text) => headerOf(text, ","),
    tsv: (text) => headerOf(text, "\t"),
    json: (text) => keysOf(JSON.parse(text).nodes[0].attributes),
    cyjs: (text) => keysOf(JSON.parse(text).elements.nodes[0].data),
    gexf: (text) => matches(text, /<attribute [^>]*title="(\w+)"/g),
    graphml: (text) => matches(text, /attr\.name="(\w+)"/g),
    gml: (text) => matches(text, /\b(mds[A-Z]\w*) /g),
    dot: (text) => matches(text, /\b(mds[A-Z]\w*)"?=/g),
  };
  for (const [under, options] of Object.entries({ "": {}, " with roles": { roles: true } })) {
    for (const [extension, read] of Object.entries(namesIn)) {
      const output = join(folder(), `tagged.${extension}`);
      await main.write(path, { ...options, output });
      found[`write to .${extension}${under}`] = read(readFileSync(output, "utf8"));
    }
    found[`write to a graph${under}`] = await tagsBy(main.write, options);
    found[`dominatingSet.assign${under}`] = await tagsBy(graphology.dominatingSet.assign, options);
  }

  // a and d are in every minimum set, b and c in one each, and e in none.
  const rows = await main.stream(file("a b\nb c\nd e\n"), { roles: true });
  found["the values of role"] = [...rows].map(({ role }) => role);
  expectKept("rows-and-tags", found);
});

test("the theory's results have the keys that they did", async () => {
  const er = { ensemble: "er", density: 2 };
  const small = { ...er, populationSize: 1000, sweeps: 20 };
  expectKept("theory", {
    generate: keysOf(await theory.generate({ ...er, nodeCount: 10 })),
    threshold: keysOf(await theory.threshold({ ensemble: "er" })),
    "percolation with steps": keysOf(await theory.percolation({ ...er, steps: true })),
    "percolationOf with steps": keysOf(await theory.percolationOf(graph(), { steps: true })),
    replica: keysOf(await theory.replica({ ...small, density: 5 })),
    "replica with x": keysOf(await theory.replica({ ...small, x: 2 })),
    "bethe with marginals": keysOf(await theory.bethe(graph(), { x: 2, marginals: true })),
  });
});
