import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readEdges } from "../../dist/adapters/spark/files/edges.js";
import { placeOf } from "../../dist/adapters/spark/files/place.js";
import { inProject } from "../../dist/dev/paths.js";
import { stats, verify, write } from "../../dist/procedures/index.js";
import { DELTA_TABLE, FROM_ENGINES, ONE_PART } from "../support/engines.js";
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
  test("numbers on the arcs get a warning, as they do without Spark", async () => {
    const options = { spark: cluster.spark };
    expect((await stats(file("id,source,target,km\n1,a,b,2.5\n2,b,c,4\n"), options)).warnings).toEqual([
      expect.stringMatching(/^The numbers on the arcs \("km"\) were not used.* leave out `spark`/),
    ]);
  });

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
            `# Undirected graph\n#From To\n${many(" ")}  60   61 \n62\t63\n64,65\n66 67 # remark\n68 69 {'w': 1}\n"x y" z\nz z\n"x y" 1\nv v\n`,
          ),
          "g.txt.gz",
        ),
      ],
      [
        file(`${many("|").replaceAll("\n", "|5\n")}a|NA|1\nb||1\n#t|#u|2\n`),
        { inputFormat: "edgelist", sourceColumn: "2", targetColumn: "1", nulls: "missing", hashLines: "edges" },
      ],
      [
        file(
          `source,target,note\n${many(",").replaceAll("\n", ",\n")}a,b,"say \\"hi\\", now"\n"C:\\","x ""y""",\n7.0,1e+05,\nc,d,\n`,
        ),
      ],
      [file(` src | dst\n-----+-----\n${many(" | ")}(2600 rows)\n`)],
      [file('| from | to |\n|---|---|\n| web | "a b" |\n| db | |\n')],
      [file('"from" "to"\n"1" "web" "api"\n"2" "api" "d b"\n')],
      [file("# target, source\n1,2\n3,2\n")],
      [file("0,1\nweb,api\napi,db\n")],
      [file(`hub,rim\n${many(",").replace(/\d+/g, "n$&")}n1,hub\n`)],
      [file("#node1\tnode2\tscore\nx\ty\t0.5\n"), { orientation: "natural" }],
      [file("from,to,type,is_directed\na,b,uses,1\nb,c,uses,0\n")],
      [file(":START_ID,:END_ID,type\na,b,mutual\n")],
      ...FROM_ENGINES.map(([path]) => [path]),
      [parquet("integers")],
      [parquet("floats")],
      [parquet("uuid")],
      [parquet("nested")],
      [parquet("filtered")],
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
      [table("1,2,3\n"), /the row "1,2,3" has another number of fields/],
      [table('"a\nb",c\n'), /has a quote that does not close/],
      [table("caf\xe9,1\n"), /is not UTF-8/],
      [table("17\n"), /the row "17" lacks a target/],
      [table("1,null\n"), /"null" may be a missing value/],
      [table("target,source\n"), /"source" may be part of a header/],
      [table("Total,2600\n"), /"Total" may be .* a row of totals/],
      [table("id,number\n"), /"id" may be part of a header/],
      [table("(2601 rows)\n"), /counts 2,601 rows, but the table has 2,600/],
      [table('1,"2"3\n'), /has a quote that does not close/],
      [table("Jos\xc3\xa9,1\nJos\xc3\xa9,2\nJose\xcc\x81,3\nJose\xcc\x81,4\n"), /spells "José" with its accents both/],
      [file(`a b\nb c\n${many(" ")}#tea #milk\n`), /may be a comment or an edge/],
      [file(`hub,rim\n${many(",").replace(/\d+/g, "n$&")}`), /line 1 may be a header or an edge/],
      [file("node1,node2\nx,y\n"), /may have no direction/],
      [file("from,to,direction\na,b,both\n"), /has "both", so its edges may have no direction/],
      [file("from,to,directed\na,b,maybe\n"), /"maybe" is no edge type/],
      [file(":ACTION,:START_ID,:END_ID\nDELETE,a,b\n"), /a list of changes/],
      [parts({ "part-0.csv": "boss,aide\nann,bob\n", "part-1.csv": "boss,aide\nbob,cy\n" }), /`sourceColumn` boss/],
      [DELTA_TABLE, /is a Delta table/],
      [
        join(
          DELTA_TABLE,
          readdirSync(DELTA_TABLE).find((name) => name.endsWith(".parquet")),
        ),
        /is in a Delta table/,
      ],
      [ONE_PART, /is one part of a table/],
      [
        parts({ "a.parquet": readFileSync(parquet("floats")), "b.parquet": readFileSync(parquet("sources")) }),
        /b.parquet lacks the column "target"/,
      ],
      [file(`# Nodes: 51 Edges: 3000\n${many(" ")}`), /is cut off/],
      [parts({ "a.csv": "from,to\n1,2\n", "b.csv": "2,3\n" }), /b.csv lacks the header/],
      [file("a b c\nb c d\n"), /nothing says which columns/],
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

    const costs = {
      nodes: file("host,cost\nc,0.5\n", "n.csv"),
      idColumn: "host",
      nodeWeightProperty: "cost",
      defaultWeight: 1,
    };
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
    expect(await verify(graph, { nodes: output })).toMatchObject({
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
