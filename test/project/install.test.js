import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { verify } from "../../dist/procedures/index.js";
import { run } from "../support/command.js";
import { file, folder } from "../support/files.js";
import { copyProject } from "../support/project.js";

const slow = { timeout: 400_000 };

async function succeed(cwd, line, env) {
  const [program, ...args] = Array.isArray(line) ? line : line.split(" ");
  const { code, stdout, stderr } = await run(program, args, {
    cwd,
    env: { npm_config_prefer_offline: "true", ...env },
  });
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

async function freshClone() {
  const path = folder();
  copyProject(path);
  await succeed(path, "git init --quiet");
  await succeed(path, "git add --all");
  await succeed(path, "git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm copy");
  return path;
}

const PROGRAM = `
import { DomsetError, type Options, type Row, stream, write } from "domset";
import * as everything from "domset";
import * as native from "domset/graphology";
import * as theory from "domset/theory";
import { DirectedGraph } from "graphology";

const graph = new DirectedGraph<{ cost?: number; mdsOccupied?: boolean }>();
graph.mergeEdge("a", "b");
const options: Options = { orientation: "REVERSE" };
const size: number = (await write(graph, options)).size;
const rows: Row[] = [...(await stream("graph.txt"))];
// @ts-expect-error The declarations know the keys.
const isRefused = await write(graph, { algoritm: "glr" }).catch((error) => error instanceof DomsetError);
console.log(size, graph.getNodeAttribute("b", "mdsOccupied"), rows.length, isRefused, Object.keys(everything).join());
const keys: string[] = native.dominatingSet(graph, { nodeWeightProperty: (_key, { cost }) => cost ?? 1 });
console.log(keys.join(), Object.keys(native).join());
const density: number = (await theory.threshold({ ensemble: "rr" })).density;
console.log(density, Object.keys(theory).join());
`;

async function expectInstallToWork(specifier) {
  const cwd = folder();
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  writeFileSync(join(cwd, "graph.txt"), "a b\nb c\n");
  writeFileSync(join(cwd, "program.ts"), PROGRAM);
  await succeed(cwd, ["npm", "install", specifier]);

  await succeed(cwd, "node_modules/.bin/domset write graph.txt --output tagged.gexf");
  expect(await succeed(cwd, "node_modules/.bin/domset verify tagged.gexf")).toMatch(/^2 monitors observe all 3 nodes/);
  await succeed(cwd, "node_modules/.bin/domset report tagged.gexf --output report.html");
  // Gets as far as the address only if the driver and its helpers were installed.
  const neo4j = await run("node_modules/.bin/domset", ["stats"], { cwd, env: { NEO4J_URI: "nowhere" } });
  expect(neo4j.stderr).toMatch(/not a Bolt address/);
  for (const path of ["cypher/core.cypher", "job.schema.json", "dist/src/plans/solve.js.map"])
    expect(existsSync(join(cwd, "node_modules/domset", path))).toBe(true);

  const flags = "--strict --module nodenext --target es2022 program.ts".split(" ");
  await succeed(cwd, [process.execPath, inProject("node_modules/typescript/bin/tsc"), ...flags]);
  expect(await succeed(cwd, [process.execPath, "program.js"])).toBe(
    "1 true 3 true DomsetError,clear,estimate,inspect,stats,stream,verify,write\na DomsetError,default,dominatingSet,isDominatingSet,leafRemoval\n" +
      "2 bethe,generate,percolation,percolationOf,replica,threshold\n",
  );
}

test("a fresh clone starts without Docker or Java, and packs into a file that installs", slow, async () => {
  const clone = await freshClone();
  const stdout = await succeed(clone, "npm start", { DOMSET_NEO4J_RUNTIME: "java", JAVA_HOME: folder() });
  expect(stdout).toMatch(/monitors observe all 3,000 nodes[\s\S]*start a Docker engine, or install a JDK/);
  expect(await verify(join(clone, "demo-output/tagged.gexf"))).toMatchObject({ nodeCount: 3000, unobserved: [] });

  await succeed(clone, "npm pack");
  await expectInstallToWork(
    join(
      clone,
      readdirSync(clone).find((name) => name.endsWith(".tgz")),
    ),
  );
});

test.each([
  ["18.20.5", false],
  ["20.18.3", false],
  ["20.19.0", true],
  ["21.7.3", false],
  ["22.12.0", false],
  ["22.13.0", true],
  ["24.0.0", true],
])("on Node %s, it is %s that the build goes on", async (version, goesOn) => {
  const pretence = file(`Object.defineProperty(process.versions, "node", { value: "${version}" });`);
  // In an empty folder, it gets no further than to look for the lock file.
  const { stderr } = await run(process.execPath, ["--require", pretence, inProject("dev/build.mjs")], {
    cwd: folder(),
  });
  expect(stderr).toMatch(goesOn ? "package-lock.json" : `takes Node 20.19+ or 22.13+, but this is ${version}. Install`);
});

test("a git URL installs", slow, async () => expectInstallToWork(`git+${pathToFileURL(await freshClone())}`));
