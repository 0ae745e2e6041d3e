import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ROLES } from "../../dist/src/problem/roles.js";
import { domset, expectOneMessage } from "../support/command.js";
import { tagged } from "../support/documents.js";
import { expectRefusal, file } from "../support/files.js";
import { range } from "../support/graphs.js";
import { reportOn, reportOnTown } from "../support/report.js";
import { COST_KINDS, optionsOf, propertiesOf, smallSites } from "../support/rules.js";

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const listOf = (length, value) => fc.array(value, { minLength: length, maxLength: length });

/** What a set is chosen for, if not to cover all. The solver takes only one of these at a time. */
const aimsFor = ({ n, maxSize = n }) =>
  fc.oneof(
    fc.record({ minObservers: fc.constantFrom(undefined, 1, 2, 2, 3) }),
    fc.record({ maxSize: maybe(fc.constant(maxSize)), maxCost: maybe(fc.nat(12)) }),
    fc.record({ minCoverage: fc.constantFrom(0.3, 0.5, 0.9) }),
    fc.constant({ maxSize: n, minimizeDistance: true }),
  );

/** A site under every rule that a page shows. Lengths are in tenths. With `tagged`, any set is judged. */
const sites = smallSites.chain((site) =>
  fc
    .record({
      aim: aimsFor(site),
      hops: maybe(fc.constant(site.hops)),
      selfObserving: fc.boolean(),
      worths: maybe(fc.oneof(...COST_KINDS.map((kind) => listOf(site.n, kind)))),
      lengths: listOf(site.arcs.length, fc.nat(5)),
      longest: maybe(fc.nat(8)),
      shortestArc: fc.constantFrom(undefined, undefined, 2),
      tagged: maybe(listOf(site.n, fc.boolean())),
    })
    .map(({ aim, ...more }) => ({
      ...site,
      ...more,
      ...{ maxSize: undefined, ...aim },
      ...(aim.minimizeDistance && { longest: undefined }),
      ...(aim.maxCost !== undefined && { required: undefined }),
      // A goal that no set meets is refused.
      ...(aim.minCoverage && !more.tagged && { forbidden: undefined, selfObserving: true }),
    })),
);

const fromTenths = (tenths) => tenths && tenths / 10;

function reportOnSite(site) {
  const { n, arcs, tagged, worths, lengths, minObservers, selfObserving, maxCost, minCoverage, minimizeDistance } =
    site;
  const nodes = range(n).map((id) => ({
    id,
    ...propertiesOf(site, id),
    worth: worths?.[id],
    mdsOccupied: tagged?.[id],
  }));
  const edges = arcs.map(([source, target], arc) => ({ source, target, km: fromTenths(lengths[arc]) }));
  return reportOn(file(JSON.stringify({ directed: true, nodes, edges })), {
    ...optionsOf(site),
    ...{ minObservers, selfObserving, maxCost, minCoverage, minimizeDistance },
    targetWeightProperty: worths && "worth",
    relationshipWeightProperty: "km",
    maxDistance: fromTenths(site.longest),
    minRelationshipWeight: fromTenths(site.shortestArc),
  });
}

/** From one node to each, within the hops, by the method of Bellman and Ford. */
function distancesFrom(source, { n, arcs, lengths, shortestArc = 0, longest, minimizeDistance, hops }) {
  let distances = range(n).map((node) => (node === source ? 0 : Infinity));
  for (const _ of range(hops ?? (longest !== undefined || minimizeDistance ? n : 1))) {
    const next = [...distances];
    for (const [arc, [tail, head]] of arcs.entries())
      if (lengths[arc] >= shortestArc) next[head] = Math.min(next[head], distances[tail] + lengths[arc]);
    distances = next;
  }
  return distances;
}

/** Counts and worths from the definitions. A set is a list of nodes. */
function referenceFor(site, monitors) {
  const distances = range(site.n).map((node) => distancesFrom(node, site));
  const distance = (monitor, node) => (site.selfObserving || monitor !== node ? distances[monitor][node] : Infinity);
  const targets = range(site.n).filter((node) => site.targets?.[node] ?? true);
  const nearest = targets.map((node) => Math.min(...monitors.map((monitor) => distance(monitor, node))));
  const limit = site.minimizeDistance ? Math.max(0, ...nearest.filter(Number.isFinite)) : site.longest;
  const observers = (set, node) => set.filter((monitor) => distance(monitor, node) <= (limit ?? Number.MAX_VALUE));
  const allowed = range(site.n).filter((node) => !site.forbidden?.[node]);
  const demand = (node) =>
    targets.includes(node) ? Math.min(site.minObservers ?? 1, observers(allowed, node).length) : 0;
  const sumBy = (value) => (set, holds) =>
    targets
      .filter((node) => holds(observers(set, node).length, demand(node), node))
      .reduce((sum, node) => sum + value(node), 0);
  return { limit, observers, demand, count: sumBy(() => 1), worth: sumBy((node) => site.worths?.[node] ?? 1) };
}

const near = (value) => (Array.isArray(value) ? value.map(near) : expect.closeTo(value, 6));

test("every figure of the page follows from the graph, the rules and the set", () =>
  fc.assert(
    fc.asyncProperty(sites, async (site) => {
      const { data, summary } = await reportOnSite(site);
      const nodes = data.ids.map(Number);
      const monitors = nodes.slice(0, summary.size);
      const { limit, observers, demand, count, worth } = referenceFor(site, monitors);
      expect(nodes.toSorted((a, b) => a - b)).toEqual(range(site.n));
      expect(data.observers.map((list) => list.map((place) => nodes[place]))).toEqual(
        nodes.map((node) => observers(monitors, node)),
      );
      expect(data.observerCounts).toEqual(data.observers.map((list) => list.length));
      expect(/a distance of ([\d.]+)/.exec(data.within)?.[1]).toBe(fromTenths(limit)?.toString());
      expect(/(\d) hop/.exec(data.within)?.[1]).toBe(
        limit !== undefined || site.hops > 1 ? site.hops?.toString() : undefined,
      );

      const isServed = (has, needs) => has >= Math.max(needs, 1);
      const firsts = range(summary.size + 1).map((size) => monitors.slice(0, size));
      const ofTargets = (sum, monitor, set, holds) =>
        sum(set, (has, needs, node) => observers([monitor], node).length > 0 && holds(has, needs));
      const gainOf = (sum, monitor, rank) => ofTargets(sum, monitor, firsts[rank], (...its) => !isServed(...its));
      const measuresBy = (sum) => ({
        reach: near(monitors.map((monitor) => ofTargets(sum, monitor, monitors, () => true))),
        sole: near(monitors.map((monitor) => ofTargets(sum, monitor, monitors, (has) => has === 1))),
        gain: near(monitors.map((monitor, rank) => gainOf(sum, monitor, rank))),
        curve: near(firsts.map((set) => [set.length, sum(set, (has) => has > 0), sum(set, isServed)])),
      });
      expect(data).toMatchObject({ ...measuresBy(count), ranks: monitors.map((_, rank) => rank + 1) });
      expect(data.worth).toEqual(
        site.worths && {
          ...measuresBy(worth),
          total: near(worth([], () => true)),
          unobserved: near(worth(monitors, (has) => has === 0)),
          ofNodes: near(nodes.map((node) => (site.targets?.[node] === false ? 0 : site.worths[node]))),
        },
      );
      expect((data.worth ?? data).gain).toEqual(
        near(monitors.map((_, rank) => Math.max(...monitors.slice(rank).map((other) => gainOf(worth, other, rank))))),
      );
      if (site.costs) expect(data.costs).toEqual(near(monitors.map((monitor) => site.costs[monitor])));

      const needsSeveral = site.minObservers > 1;
      const losses = (data.worth ?? data).sole;
      const worst = losses.findIndex((loss, rank) => data.sole[rank] > 0 && loss === Math.max(...losses));
      expect(data.demands).toEqual(needsSeveral ? nodes.map(demand) : undefined);
      expect(data.fragility).toEqual({
        hangingCount: count(monitors, (has) => has === 1),
        weakCount: data.sole.filter(Boolean).length,
        mostDark: data.sole[worst] ?? 0,
        mostDarkWorth: site.worths && Math.max(0, ...losses),
        shortCount: count(monitors, (_, needs) => needsSeveral && needs < site.minObservers),
        lackingCount: count(monitors, (has, needs) => needsSeveral && has < needs),
      });
      const { groups, loose } = data.scene;
      expect([...groups.flat(), ...loose].sort((a, b) => a - b)).toEqual(range(site.n));
      for (const [monitor, ...members] of groups)
        for (const member of members) expect(data.observers[member]).toContain(monitor);
    }),
    { numRuns: 300 },
  ));

const WORTH = { targetWeightProperty: "people" };
const COSTS = { nodeWeightProperty: "rent" };
const NEAREST = { minimizeDistance: true, maxDistance: undefined };

test.each([
  [COSTS, "Lower bound 12 on the cost"],
  [{ ...COSTS, maxCost: 99 }, "Lower bound 12 on the cost"],
  [{ maxSize: 1 }, "Upper bound 4 on the nodes that the budget can observe"],
  [{ ...COSTS, ...WORTH, maxCost: 5 }, "Upper bound 150.5 on the worth that the budget can observe"],
  [{ minCoverage: 0.5 }, "Lower bound 1 on their number, for the goal of 50%"],
  [{ ...COSTS, ...WORTH, minCoverage: 0.9 }, "Lower bound 5 on the cost, for the goal of 90%"],
  [{ ...COSTS, ...NEAREST, maxSize: 1 }, "Lower bound 2.2 on the distance"],
])("under %j the page bounds what the set was chosen for", async (options, expected) => {
  expect((await reportOnTown(options)).tiles[1]).toBe(expected);
});

test("the page gives the worth that is missed, and the distance", async () => {
  expect((await reportOnTown({ ...WORTH, maxSize: 1 })).tiles.slice(2)).toEqual([
    "Unobserved 4 worth 10 of 160.5",
    "Distance 0.2 to the farthest observed node",
  ]);
  expect((await reportOnTown({ maxSize: 0 })).tiles[3]).toBe("Distance None as no node is observed");
});

test.each([
  [{ ...COSTS, maxCost: 7 }, []],
  [{ ...COSTS, maxCost: 6.5 }, ["The tags mark 1 monitor at a cost of 7. That is a cost of 0.5 over maxCost."]],
  [{ maxSize: 0 }, ["The tags mark 1 monitor. That is 1 monitor over maxSize."]],
  [{ minCoverage: 0.5 }, []],
  [{ minCoverage: 0.7 }, ["The tagged monitors observe 4 of 6 nodes. That is 66.6%, short of minCoverage 0.7."]],
  [
    { ...WORTH, minCoverage: 0.5 },
    ["The tagged monitors observe a worth of 10 of 160.5. That is 6.2%, short of minCoverage 0.5."],
  ],
  [{ ...NEAREST, maxSize: 1 }, []],
  [{ ...NEAREST, maxSize: 3, hops: 1 }, [expect.stringMatching(/^The monitors leave 2 nodes out of reach/)]],
])("under %j the faults of a tagged market are %j", async (options, expected) => {
  const { notes } = await reportOnTown(options, ["market"]);
  expect(notes.filter((note) => !note.includes("out of date"))).toEqual(expected);
});

test("a long curve keeps its steep start, where a few monitors have most of the worth", async () => {
  const nodes = range(3000).map((id) => ({ id, worth: id % 1000 === 7 ? 1e6 : 1 }));
  const { data } = await reportOn(file(JSON.stringify({ nodes, edges: [] })), { targetWeightProperty: "worth" });
  expect(data.worth.curve.slice(0, 5).map(([, observed]) => observed)).toEqual([0, 1e6, 2e6, 3e6, 3e6 + 10]);
  expect([data.curve[4], data.curve.at(-1)[1], data.worth.curve.at(-1)[1]]).toEqual([[13, 13, 13], 3000, 3_002_997]);
});

const TRIANGLE = "a b\nb c\nc a\n";

test.each([
  [
    "a b\na c\nd c\n",
    {},
    "3 of 4 nodes have just one observer, and go dark if it fails. " +
      "All 2 monitors are such single points of failure, and losing the worst leaves 2 nodes dark.",
  ],
  [
    "a b\n",
    { minObservers: 2 },
    "1 of 2 nodes has just one observer, and goes dark if it fails. It is short: a second observer is not possible. " +
      "1 of 2 monitors is such a single point of failure.",
  ],
  [TRIANGLE, { minObservers: 2 }, "No single failure leaves any node dark."],
  [
    `${TRIANGLE}alone alone\n`,
    { minObservers: 2, selfObserving: false, orientation: "undirected", allowUnobserved: true },
    "No single failure leaves any further node dark.",
  ],
  [TRIANGLE, { maxSize: 0 }, undefined],
])("the page says what one failure does to %j under %j", async (content, options, expected) => {
  const { text } = await reportOn(file(content), options);
  expect(/Single failures:<\/b> (.*?)<\/p>/.exec(text)?.[1]).toBe(expected);
  expect(text).not.toMatch(/class="note">[^<]*too few/);
});

test("tags that give too few observers get a note, and are not excused as short", async () => {
  const { output } = await tagged(
    '{"directed": true, "nodes": [], "edges": [{"source": "a", "target": "b"}]}',
    "g.json",
  );
  const { text } = await reportOn(output, { minObservers: 2 });
  expect(text).toMatch(/class="note">1 node has too few observers: fewer than the 2 of minObservers/);
  expect(text).not.toContain("a second observer is not possible");
});

test("a very large graph lists and draws its single points of failure, however low they rank", async () => {
  // Each pair of hubs observes its leaves twice, and each other. Those alone fill the page's lists.
  const hubs = range(400).flatMap((pair) => [
    `g${pair} h${pair}\nh${pair} g${pair}\n`,
    ...range(400).map((leaf) => `g${pair} ${pair}.${leaf}\nh${pair} ${pair}.${leaf}\n`),
  ]);
  const nodes = file(
    `id,is\n${range(400)
      .map((pair) => `g${pair},1\nh${pair},1\n`)
      .join("")}x,1\nu,1\n`,
  );
  const options = { minObservers: 2, nodes, candidateProperty: "is" };
  const { data, names } = await reportOn(file(`${hubs.join("")}x y\nx z\nu v\n`), options);
  expect(data).toMatchObject({ monitorCount: 802, fragility: { hangingCount: 5, weakCount: 2, mostDark: 3 } });
  expect(data.ranks.length).toBeLessThan(802);
  expect([data.ranks.slice(-2), data.sole.slice(-2)].flat()).toEqual([801, 802, 3, 2]);
  expect(data.fragileScene.groups.map((group) => group.map((node) => names[node]).join())).toEqual(["x,y,z", "u,v"]);
  expect(data.fragileScene.caption).toMatch(/^Only the 2 single points of failure/);
});

test("the page has roles only if they were asked for", async () => {
  const path = file("hub a\nhub b\nx y\ny x\n");
  const { data, names } = await reportOn(path, { roles: true });
  const roles = Object.fromEntries(names.map((name, node) => [name, ROLES[data.roles.places[node]]]));
  expect(roles).toEqual({ hub: "critical", a: "redundant", b: "redundant", x: "intermittent", y: "intermittent" });
  expect(data.roles.counts).toEqual({ critical: 1, intermittent: 2, redundant: 2, unknown: 0 });
  expect((await reportOn(path)).data).not.toHaveProperty("roles");
});

test("where tags exist it shows those, and says when they are out of date", async () => {
  const content = '{"directed": true, "nodes": [{"key": "a"}], "edges": [{"source": "a", "target": "b"}]}';
  expect(await reportOn(file(content))).toMatchObject({ monitors: ["a"], summary: { showsTags: false } });
  const { output } = await tagged(content, "graph.json", { orientation: "reverse" });
  const fresh = await reportOn(output, { orientation: "reverse" });
  expect([fresh.monitors, fresh.text.includes("out of date")]).toEqual([["b"], false]);
  const { monitors, summary, text } = await reportOn(output);
  expect([monitors, summary.showsTags]).toEqual([["b"], true]);
  expect(text).toMatch(/<h1>1 monitor observes 1 of 2 nodes.*tags of 1 node are missing or out of date/s);
});

const gexf = `<gexf><graph><attributes class="node"><attribute id="0" title="host"/></attributes><nodes>
  <node id="a" label="Label"><attvalues><attvalue for="0" value="Host"/></attvalues></node><node id="b"/></nodes></graph></gexf>`;

test.each([
  ["a GEXF label", gexf, {}, ["Label", "b"]],
  ["a GEXF attribute", gexf, { captionProperty: "host" }, ["Host", "b"]],
  [
    "yEd's label",
    '<graphml><graph><node id="a"><data key="d"><y:NodeLabel>Web<y:M/></y:NodeLabel></data></node></graph></graphml>',
    {},
    ["Web"],
  ],
  [
    "a name before a title",
    '{"nodes": [{"id": 1, "title": "T", "name": "N"}, {"id": 2, "title": "T"}], "edges": []}',
    {},
    ["N", "T"],
  ],
  [
    "a long number",
    '{"nodes": [{"id": 1, "n": 9007199254740993}], "edges": []}',
    { captionProperty: "n" },
    ["9007199254740993"],
  ],
])("a node is called by %s", async (_name, content, options, expected) => {
  expect((await reportOn(file(content), options)).names.sort()).toEqual(expected);
});

test("captions come from a node table, and a slip is refused", async () => {
  const options = { nodes: file('Id,Label\na,"1,5"\n') };
  expect(await reportOn(file("a b\n"), options)).toMatchObject({ names: ["1,5", "b"], summary: { warnings: [] } });
  await expectRefusal(reportOn(file("a b\n"), { ...options, captionProperty: "Lable" }), /Did you mean "Label"/);
});

test("a very large graph is listed and drawn in part, with whole counts", async () => {
  const hubs = range(500).flatMap((hub) => range(400 - (hub % 2) * 100).map((leaf) => `h${hub} ${hub}-${leaf}\n`));
  const { data, text } = await reportOn(file(hubs.join("")));
  expect(data).toMatchObject({ nodeCount: 175_500, monitorCount: 500, reach: expect.arrayContaining([401, 301]) });
  expect([data.curve.at(-1), data.sole]).toEqual([[500, 175_500, 175_500], data.reach]);
  expect([data.ids.length, data.scene.groups.flat().length]).toEqual([500 * 201, 2000]);
  expect(data.scene.caption).toMatch(/^2,000 of 175,500 nodes: the first 49 monitors/);
  expect(text.length).toBeLessThan(5e6);
});

test("the command saves the page, which names no folder", async () => {
  const path = file("% asym dynamic\n1 2\n");
  const { code, stdout } = await domset(["report", path, "--output", `${path}.html`]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^1 monitor observes all 2 nodes.*Wrote .*\.html/s)]);
  const text = readFileSync(`${path}.html`, "utf8");
  expect([text.includes("graph.txt: it is a dynamic"), text.includes(dirname(path))]).toEqual([true, false]);
});

test("an output that is no page, or is the graph, is refused", async () => {
  const path = file("a b\n", "graph.html");
  expectOneMessage(await domset(["report", path]), 2, /Set --output to a path that ends in .html/);
  expectOneMessage(await domset(["report", path, "--output", `${path}.gexf`]), 2, /ends in .html/);
  expectOneMessage(await domset(["report", path, "--output", path]), 2, /would replace/);
  expect([readdirSync(dirname(path)), readFileSync(path, "utf8")]).toEqual([["graph.html"], "a b\n"]);
});
