// docs-install.test.js has the ways that start from a clone.
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { run } from "../support/command.js";
import { file, folder } from "../support/files.js";
import { expectInstallToWork, succeed } from "../support/install.js";
import { copyProject } from "../support/project.js";

const slow = { timeout: 400_000 };

async function freshClone() {
  const path = folder();
  copyProject(path);
  await succeed(path, "git init --quiet");
  await succeed(path, "git add --all");
  await succeed(path, "git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm copy");
  return path;
}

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
