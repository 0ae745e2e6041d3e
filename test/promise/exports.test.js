import { readdirSync, readFileSync } from "node:fs";
import { test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { entry, expectKept, manifest, matches, pathOf } from "../support/promise.js";

const membersOf = (name, value) => [name, ...Object.keys(value).map((member) => `${name}.${member}`)];

function declaredIn(path) {
  const text = readFileSync(inProject(path), "utf8");
  const listed = matches(text, /^export (?:type )?\{([^}]*)\}/gm).flatMap((list) => matches(list, /(\w+)\s*(?:,|$)/g));
  return [...listed, ...matches(text, /^export (?:declare )?(?:type|interface|class|const|function) (\w+)/gm)];
}

test("the package exports what it did", async () => {
  const found = {
    "package.json bin": Object.keys(manifest.bin),
    "package.json exports": Object.keys(manifest.exports),
  };
  for (const [subpath, { types }] of Object.entries(manifest.exports)) {
    if (!types) continue;
    const specifier = subpath.replace(".", "domset");
    found[specifier] = Object.entries(await entry(specifier)).flatMap(([name, value]) => membersOf(name, value));
    found[`types of ${specifier}`] = declaredIn(types);
  }
  for (const name of readdirSync(inProject("cypher"))) {
    const text = readFileSync(pathOf(`domset/cypher/${name}`), "utf8").replace(/^\s*\/\/.*/gm, "");
    found[`domset/cypher/${name}`] = matches(text, /(\$\w+)/g);
  }
  found["domset/cypher/*"] = readdirSync(inProject("cypher"));
  found["prometheus/alerts.yaml"] = matches(readFileSync(inProject("prometheus/alerts.yaml"), "utf8"), /alert: (\w+)/g);
  expectKept("exports", found);
});
