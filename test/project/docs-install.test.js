// Follows the README's first steps and docs/install.md in a fresh clone. npm's global folder is a temporary one.
import { readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { verify } from "../../dist/procedures/index.js";
import { run } from "../support/command.js";
import { codeBlocks, strictly } from "../support/docs.js";
import { folder } from "../support/files.js";
import { expectInstallToWork, succeed } from "../support/install.js";
import { copyProject } from "../support/project.js";

/** Runs a script as a new user would, and makes sure that the command it used is one that it installed. */
async function follow(script, cwd) {
  const home = folder();
  const prefix = join(home, "global");
  const env = {
    npm_config_prefix: prefix,
    npm_config_prefer_offline: "true",
    PATH: join(prefix, "bin") + delimiter + process.env.PATH,
  };
  const lines = `${script.replaceAll("~", home)}[[ $(command -v domset) == "${home}"/* ]]`;
  const { code, stdout, stderr } = await run("bash", strictly(lines), { cwd, env });
  expect(code, script + stderr).toBe(0);
  return stdout;
}

// One clone serves all, since installing and deleting its dependencies takes most of the time.
test("a fresh clone starts without Docker or Java, and each way to install from it works", {
  timeout: 600_000,
}, async () => {
  const clone = folder();
  copyProject(clone);
  // The README's first command, which also installs the dependencies and builds.
  const stdout = await succeed(clone, "npm start", { DOMSET_NEO4J_RUNTIME: "java", JAVA_HOME: folder() });
  expect(stdout).toMatch(/monitors observe all 3,000 nodes[\s\S]*start a Docker engine, or install a JDK/);
  expect(await verify(join(clone, "demo-output/tagged.gexf"))).toMatchObject({ nodeCount: 3000, unobserved: [] });

  const [, firstSteps, firstResult] = codeBlocks("README.md");
  expect(await follow(firstSteps.code, clone)).toContain(firstResult.code);

  const ways = codeBlocks("docs/install.md");
  for (const { code } of ways) expect(await follow(code, clone)).toMatch(/^\d+\.\d+\.\d+\n$/m);
  expect(ways.length).toBeGreaterThan(2);

  const packed = readdirSync(clone).find((name) => name.endsWith(".tgz"));
  await expectInstallToWork(join(clone, packed));
});
