import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readEdges } from "../../dist/adapters/spark/files/edges.js";
import { placeOf } from "../../dist/adapters/spark/files/place.js";
import { inProject } from "../../dist/dev/paths.js";
import { stats, verify, write } from "../../dist/procedures/index.js";
import { AWKWARD_IDS, arcsIn, expectRefusal, file, folder, utf16 } from "../support/files.js";
import { range } from "../support/graphs.js";
import { inSession } from "../support/spark.js";

const parquet = (name) => inProject(`test/files/parquet/${name}.parquet`);
/** More lines than the embedded reader is shown, so what follows is for Spark alone to judge. */
const many = (mark) =>
  range(2600)
    .map((node) => `${node % 50}${mark}${(node * 7) % 51}\n`)
    .join("");

function parts(files) {
  const path = folder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(join(path, name, ".."), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  return path;
}

/** As `arcsIn` gives them. */
async function arcsOnSpark(session, path, options) {
  const { sql } = await readEdges(session, placeOf(path), { writePrefix: "mds", wanted: [], ...options });
  const rows = await session.rows(sql);
  const linked = rows.filter(({ source, target }) => source !== null && target !== null && source !== target);
  const ends = new Set(linked.flatMap(({ source, target }) => [source, target]));
  const lone = rows.flatMap(({ source, target }) => [source, target]).filter((id) => id !== null && !ends.has(id));
  const arcs = linked.flatMap(({ source, target, isUndirected }) => [
    `${source}>${target}`,
    ...(isUndirected ? [`${target}>${source}`] : []),
  ]);
  return [...new Set([...lone, ...arcs])].sort();
}

export function fileCases(cluster) {
  test("a file is the same graph with Spark and without", async () => {
    const odd = [...AWKWARD_IDS, "'; DROP TABLE x --", `$\{env:HOME}`, "a\\b"].map((id) => `"${id}";7;\n`).join("");
    const cases = [
      [
        file(
          `\uFEFFCalls of May\r\nSource;Target;Type\r\n${many(";").replaceAll("\n", ";Directed\r\n")}"a; ""b""" ; c d ;undirected\r\n;;\r\n# note\r\nlone;\r\nSource;Target;Type\r\n${odd}`,
          "a [1]*{x,y} $'.csv",
        ),
      ],
      [
        file(
          gzipSync(
            `# Undirected graph\n#From To\n${many(" ")}  60   61 \n62\t63\n64,65\n66 67 # remark\n68 69 {'w': 1}\n"x y" z\nv v\n`,
          ),
          "g.txt.gz",
        ),
      ],
      [
        file(`${many("|").replaceAll("\n", "|5\n")}a|NA|1\nb||1\n#t|#u|2\n`),
        { inputFormat: "edgelist", sourceColumn: "2", targetColumn: "1", nulls: "missing", hashLines: "edges" },
      ],
      [parquet("integers")],
      [parquet("floats")],
    ];
    await inSession(cluster, async (session) => {
      for (const [path, options] of cases)
        expect(await arcsOnSpark(session, path, options), path).toEqual(await arcsIn(path, options));
      const split = parts({ "a.csv": "from,to\n1,2\n", "day=2/b.csv": "from,to\n2,3\n", _SUCCESS: "" });
      expect(await arcsOnSpark(session, split)).toEqual(["1>2", "2>3"]);
    });
  });

  test("a doubt anywhere in a file is a refusal", async () => {
    const table = (rest) =>
      file(Buffer.concat([Buffer.from(`source,target\n${many(",")}`), Buffer.from(rest, "latin1")]), "g.csv");
    const cases = [
      [table("1,2,3\n"), /the row "1,2,3" has more fields/],
      [table('"a\nb",c\n'), /has a quote that does not close/],
      [table("caf\xe9,1\n"), /is not UTF-8/],
      [table("17\n"), /the row "17" lacks a target/],
      [table("1,null\n"), /"null" occurs only as a target/],
      [table("target,source\n"), /may be another header/],
      [file(`${many(" ")}#tea #milk\n`), /may be a comment or an edge/],
      [file(`# Nodes: 51 Edges: 3000\n${many(" ")}`), /is cut off/],
      [parts({ "a.csv": "from,to\n1,2\n", "b.csv": "2,3\n" }), /b.csv lacks the header/],
      [file("a b c\nb c d\n"), /may have more than two ids/],
      [file(utf16("a b\n")), /neither Parquet nor text in UTF-8/],
      [file("digraph { a -> b }"), /in the format of Graphviz DOT, which domset reads only without `spark`/],
      [parquet("rounded"), /may have been rounded/],
    ];
    await inSession(cluster, async (session) => {
      for (const [path, message] of cases) await expectRefusal(arcsOnSpark(session, path), message);
    });
    await expectRefusal(stats(join(folder(), "*.csv"), { spark: cluster.spark }), /^Spark finds nothing at/);
    await expectRefusal(stats("table:x; DROP TABLE y", { spark: cluster.spark }), /^Spark has no table:x; DROP/);
  });

  test("a write replaces only tags, which are its last set, and verify finds what has changed since", async () => {
    const { spark } = cluster;
    const pairs = "p,q\nq,p\nx,y\ny,x\n";
    const graph = file(`source,target\n=sum(1),b\n" pad ",b\nb,c\nc,"d,""e"""\n${pairs}`, "g.csv");
    const output = join(folder(), "tags [1].csv");
    cpSync(parts({ "part-0.csv": "id,mdsOccupied,note\n1,true,mine\n" }), output, { recursive: true });
    await expectRefusal(write(graph, { spark, output }), /holds something other than tags/);
    writeFileSync(join(output, "part-0.csv"), "id,mdsOccupied\ngone,true\np,true\nx,false\ny,true\n");

    const costs = { nodes: file("id,cost\nc,0.5\n", "n.csv"), nodeWeightProperty: "cost", defaultWeight: 1 };
    expect(await write(graph, { spark, output, seedProperty: "mdsOccupied", ...costs })).toMatchObject({
      cost: 4.5,
      optimal: true,
      added: 3,
      removed: 1,
      nodePropertiesWritten: 36,
    });
    const written = () =>
      readdirSync(output)
        .filter((name) => name.startsWith("part-"))
        .map((name) => readFileSync(join(output, name), "utf8"))
        .join("");
    const tags = written();
    expect(tags).toContain(`"'=sum(1)","true","true","false","1"`);
    await expectRefusal(verify(graph, { nodes: output }), /one table in parts. Read it with `spark`/);
    expect(await verify(graph, { nodes: file(tags.replace(/\n"id",.*/g, ""), "t.csv") })).toMatchObject({
      valid: true,
      staleCount: 0,
    });

    const badLoad = (nodes) =>
      write(file(`source,target\n${pairs}`, "g.csv"), {
        spark,
        output,
        nodes,
        seedProperty: "mdsOccupied",
        maxChange: 0.5,
      });
    // As a release without run records left it.
    rmSync(join(output, "_domset"), { recursive: true });
    for (const nodes of [undefined, output]) {
      await expectRefusal(badLoad(nodes), /goes from 5 monitors to 2: 0 added, 3 removed/, "FAILED");
    }
    expect(written()).toBe(tags);

    writeFileSync(graph, "c,new\nnew,newer\n", { flag: "a" });
    const verdict = await verify(graph, { spark, nodes: output });
    expect(verdict).toMatchObject({
      valid: false,
      unobserved: ["newer"],
      staleCount: 2,
      size: 5,
      lowerBound: 6,
      gap: null,
      warnings: [],
    });
  });

  test("a first run may name its output as its nodes, and an empty graph has an empty set", async () => {
    const output = join(folder(), "tags.parquet");
    const options = { spark: cluster.spark, nodes: output, output, seedProperty: "mdsOccupied" };
    expect(await write(file("source,target\n", "g.csv"), options)).toMatchObject({
      size: 0,
      optimal: true,
      warnings: [expect.stringContaining("the graph is empty")],
    });
  });
}
