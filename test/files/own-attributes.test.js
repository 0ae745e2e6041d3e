// A write replaces no attribute of the user's, in a file or a graphology graph.
import { readFileSync, writeFileSync } from "node:fs";
import Graph from "graphology";
import { describe, expect, test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { dominatingSet } from "../../dist/procedures/graphology/index.js";
import { verify, write } from "../../dist/procedures/index.js";
import { expectRefusal, file } from "../support/files.js";

const CPU = { writePrefix: "cpu" };
const CURE = "domset did not write. Choose another `writePrefix`, or set `overwrite`";
const gexf = (declared, values = "") =>
  `<gexf><graph><attributes class="node">${declared}</attributes><nodes><node id="a">${values}</node></nodes></graph></gexf>`;
const graphml = (key, data = "") => `<graphml>${key}<graph><node id="a">${data}</node></graph></graphml>`;

/** One node, with one attribute. */
const DOCUMENTS = {
  gexf: (name, value) =>
    gexf(`<attribute id="0" title="${name}"/>`, `<attvalues><attvalue for="0" value="${value}"/></attvalues>`),
  graphml: (name, value) => graphml(`<key id="k" for="node" attr.name="${name}"/>`, `<data key="k">${value}</data>`),
  json: (name, value) => `{"nodes": [{"key": "a", "attributes": {"${name}": "${value}"}}], "edges": []}`,
  cyjs: (name, value) => `{"elements": {"nodes": [{"data": {"id": "a", "${name}": "${value}"}}], "edges": []}}`,
  gml: (name, value) => `graph [ node [ id "a" ${name} "${value}" ] ]`,
  dot: (name, value) => `digraph { a [${name}="${value}"] }`,
};

async function expectSpared(text, extension, options, message) {
  const path = file(text, `graph.${extension}`);
  for (const output of [path, `${path}.${extension}`])
    await expectRefusal(write(path, { ...options, output }), message);
  expect(readFileSync(path, "utf8")).toBe(text);
  await write(path, { ...options, output: `${path}.csv` });
  await write(path, { ...options, output: path, overwrite: true });
  await write(path, { ...options, output: path });
  expect(await verify(path, options)).toMatchObject({ valid: true, staleCount: 0 });
}

describe.each(Object.entries(DOCUMENTS))("in %s", (extension, document) => {
  test.each([
    ["cpuCore", "8", CPU],
    ["cpuCore", "1", CPU],
    ["cpuObservers", "-1", CPU],
    ["mdsRole", "gateway", { roles: true }],
    ["mdsRole", "critical", { roles: true }],
  ])("%s = %s is the user's", (name, value, options) =>
    expectSpared(document(name, value), extension, options, `node "a" has an attribute "${name}" that ${CURE}`),
  );

  test("a role is the user's, beside the tags, if the record says that domset wrote none", async () => {
    const output = file(document("mdsRole", "critical"), `graph.${extension}`);
    await write(output, { output });
    expect((await write(output, { output })).warnings.join()).not.toContain("comes off");
    expect(readFileSync(output, "utf8")).toContain("critical");
    await expectRefusal(write(output, { output, roles: true }), /attribute "mdsRole"/);
  });
});

test.each([
  ["gexf", gexf('<attribute id="0" title="cpuCore" type="integer"/>')],
  ["gexf", gexf('<attribute id="cpuCore" type="boolean"><default>true</default></attribute>')],
  ["graphml", graphml('<key id="k" for="node" attr.name="cpuCore"/>')],
  ["graphml", graphml('<key id="k" for="node" attr.name="cpuCore"><default>4</default></key>')],
  ["json", '{"nodes": [{"id": "a", "cpuCore": [1, 2]}], "edges": []}'],
  ["gml", "graph [ node [ id 1 cpuCore [ count 4 ] ] ]"],
  ["gml", "graph [ node [ id 1 cpucore 4 ] ]"],
  ["dot", "digraph { node [cpuCore=4] a }"],
])("a declaration, a default or a value of another type is the user's, in %s: %s", (extension, text) =>
  expectSpared(text, extension, CPU, `"cpuCore" that ${CURE}`),
);

test("a declaration of a role is the user's, if no node has one of domset's", () =>
  expectSpared(
    gexf('<attribute id="0" title="mdsRole"/>'),
    "gexf",
    { roles: true },
    /declares an attribute "mdsRole"/,
  ));

test.each([
  ["gexf", "</nodes>", '<node id="new"/>$&'],
  ["graphml", "</graph>", '<node id="new"><data key="mdsCore">False</data><data key="mdsObserved">0</data></node>$&'],
  ["json", '"nodes": [', '$&{"key": "new", "attributes": {"mdsCore": null, "mdsRole": null}},'],
  ["gml", "directed 1", "$& node [ id 9 mdsobservers NAN ]"],
  ["dot", "web -> db", 'new [mdsCore="", mdsRole=""]; $&'],
])("old tags in %s are domset's, beside a new node", async (extension, place, added) => {
  const output = file("", `graph.${extension}`);
  writeFileSync(
    output,
    readFileSync(inProject(`test/formats/tags-2/tagged.${extension}`), "utf8").replace(place, added),
  );
  await write(output, { output, roles: true });
  expect(await verify(output, { roles: true })).toMatchObject({ nodeCount: 5, valid: true, staleCount: 0 });
});

test.each([
  [{ cpuCore: 8 }, CPU],
  [{ cpuCore: true }, CPU],
  [{ mdsRole: "gateway" }, { roles: true }],
  [{ mdsRole: "critical" }, { roles: true }],
])("in graphology, write spares %j, and assign does not", async (attributes, options) => {
  const [graph, other] = [new Graph(), new Graph()];
  for (const one of [graph, other]) for (const node of "ab") one.addNode(node, { ...attributes });
  await expectRefusal(write(graph, options), /node "a" has an attribute .* and 1 more node the like/);
  expect(graph.getNodeAttributes("a")).toEqual(attributes);
  await write(graph, { ...options, overwrite: true });
  dominatingSet.assign(other, options);
  expect(other.export()).toEqual(graph.export());
  graph.addNode("new");
  await write(graph, options);
});
