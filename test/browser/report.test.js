import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { tagged } from "../support/documents.js";
import { edgeList, file } from "../support/files.js";
import { randomGraph, range } from "../support/graphs.js";
import { reportOn, reportOnTown } from "../support/report.js";

const open = useBrowser();
const CALLS = "Source,Target\nweb,api\nweb,Café\nweb,db\nbatch,db\n";
const COLORS = { monitor: [217, 84, 11], observed: [63, 143, 201], core: [118, 84, 184], dark: [21, 25, 31] };
const ROLE_COLORS = { critical: [168, 20, 38], intermittent: [240, 163, 10], redundant: [47, 134, 208] };
const [WEAK, SHORT, LACKING] = [
  [232, 51, 109],
  [0, 121, 107],
  [194, 24, 155],
];

async function drawn({ url }, browserOptions) {
  const page = await open(url, browserOptions);
  await page.locator("figcaption:not(:empty), .undrawn").waitFor();
  return page;
}

const pageOn = async (content, options, browserOptions) =>
  drawn(await reportOn(file(content), options), browserOptions);

async function find(page, text) {
  await page.getByRole("searchbox").fill(text);
  await page.keyboard.press("Enter");
}

const linesOf = (page, selector) => page.locator(selector).allTextContents();
const sectionOf = (page, heading) =>
  page.locator(".details section", { hasText: heading }).locator("bdi").allTextContents();

/** The first patch of a colour in the drawing: its centre, its area, and the share of its box that it fills. */
async function patchOf(page, color) {
  const png = [...(await page.locator(".stage").screenshot())];
  return page.evaluate(
    async ([bytes, wanted]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const { width, height } = image;
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, width, height);
      const has = (at) => wanted.every((value, channel) => Math.abs(data[4 * at + channel] - value) < 3);
      const patch = new Set([...Array(width * height).keys()].filter(has).slice(0, 1));
      for (const at of patch)
        for (const next of [at - 1, at + 1, at - width, at + width]) if (has(next)) patch.add(next);
      const [xs, ys] = [[...patch].map((at) => at % width), [...patch].map((at) => Math.floor(at / width))];
      const [x, y] = [xs, ys].map((values) => values.reduce((sum, value) => sum + value, 0) / patch.size);
      const [wide, high] = [xs, ys].map((values) => Math.max(...values) - Math.min(...values) + 1);
      return { x, y, area: patch.size, filled: patch.size / wide / high };
    },
    [png, color],
  );
}

const expectGone = (page, color) =>
  expect.poll(async () => (await patchOf(page, color)).area, { timeout: 20_000 }).toBe(0);

/** Clicks the first patch of a colour, and gives the name of the node that this chooses. */
async function nameAt(page, color) {
  await page.locator(".stage").click({ position: await patchOf(page, color) });
  const name = await page.locator(".details h2").textContent();
  await page.keyboard.press("Escape");
  return name;
}

test("the page gives the verdict, and search tells who observes a node and what goes dark", async () => {
  const page = await pageOn(CALLS);
  expect(await linesOf(page, "h1")).toEqual(["2 monitors observe all 5 nodes (4 relationships)."]);
  await find(page, "DB");
  expect(await sectionOf(page, "Observed by 2 monitors")).toEqual(["web", "batch"]);
  await page.locator(".details").getByRole("button", { name: "web" }).click();
  expect(await sectionOf(page, "If it fails, 3 nodes go dark")).toEqual(["itself", "api", "Café"]);
  await find(page, "cafe");
  expect(await linesOf(page, ".details h2")).toEqual(["Café"]);
  expect(await page.locator("body").innerText()).not.toMatch(/role|critical|redundant|short/i);
  await find(page, "nothing");
  expect(await linesOf(page, ".results")).toEqual(["No node has that in its name or id."]);
});

test("shape and size tell the kinds apart, and a click on the drawing chooses a node", async () => {
  const page = await pageOn("hub a\nhub b\nhub c\nx y\ny z\nz x\nalone alone\n", { maxSize: 2 });
  const patches = {};
  for (const [kind, color] of Object.entries(COLORS)) patches[kind] = await patchOf(page, color);
  const { monitor, observed, core, dark } = patches;
  expect(monitor.area).toBeGreaterThan(2 * Math.max(observed.area, core.area));
  expect(observed.filled).toBeGreaterThan(0.7);
  expect(core.filled).toBeLessThan(0.65);
  expect(dark.area).toBeGreaterThan(30);
  expect(await linesOf(page, ".legend li")).toEqual([
    "Monitor",
    "Monitor in the core",
    "Observed",
    "Observed in the core",
    "Unobserved",
  ]);

  await page.getByRole("button", { name: "Core", exact: true }).click();
  await expectGone(page, COLORS.observed);
  await page.locator(".stage").click({ position: observed });
  expect(await sectionOf(page, "Observed by 1 monitor")).toEqual(["hub"]);
});

test("roles colour the picture, and are in the key, the details and the table", async () => {
  const page = await pageOn("hub a\nx y\ny x\n", { roles: true }, { viewport: { width: 360, height: 700 } });
  expect(await linesOf(page, ".roles button")).toEqual([
    "1 critical in every minimum set",
    "2 intermittent in some minimum sets, not all",
    "1 redundant in no minimum set",
    "0 unknown not proven either way",
  ]);
  expect((await linesOf(page, "tbody td:last-child")).sort()).toEqual(["critical", "intermittent"]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await nameAt(page, ROLE_COLORS.critical)).toBe("hub");
  await page.getByRole("button", { name: "2 intermittent" }).click();
  await expectGone(page, ROLE_COLORS.redundant);
  expect((await sectionOf(page, "2 intermittent nodes")).sort()).toEqual(["x", "y"]);
  expect(await nameAt(page, ROLE_COLORS.intermittent)).toMatch(/^[xy]$/);
  await find(page, "a");
  expect(await linesOf(page, ".fact")).toEqual(["redundant: in no minimum set."]);
});

test("one view picks out the single points of failure, and short targets have a ring", async () => {
  const nodes = file("id,barred\nleaf,1\n");
  const page = await pageOn("a b\nb a\nlone leaf\n", { minObservers: 2, nodes, forbiddenProperty: "barred" });
  expect((await patchOf(page, SHORT)).area).toBeGreaterThan(30);
  expect(await linesOf(page, ".ranking bdi")).toEqual(["lone"]);
  expect(await sectionOf(page, "2 short nodes")).toEqual(["lone", "leaf"]);
  expect(await linesOf(page, ".reading")).toEqual([expect.stringMatching(/Of those, \d have all the observers/)]);
  await page.getByRole("button", { name: "Single failures" }).click();
  await expectGone(page, COLORS.monitor);
  expect(await linesOf(page, ".legend li")).toEqual([
    "Single point of failure",
    "Dark if its monitor fails",
    "Other nodes",
    "Short: cannot have enough observers",
  ]);
  expect(await nameAt(page, WEAK)).toBe("lone");
  await find(page, "leaf");
  expect(await linesOf(page, ".fact")).toEqual(["Short: it should have 2 observers, but can have only 1."]);
});

test("a target that the tags give too few observers is marked", async () => {
  const { output } = await tagged(
    '{"directed": true, "nodes": [], "edges": [{"source": "a", "target": "b"}]}',
    "g.json",
  );
  const page = await open((await reportOn(output, { minObservers: 2 })).url);
  await page.locator("figcaption:not(:empty)").waitFor();
  expect(await sectionOf(page, "1 node with too few observers")).toEqual(["b"]);
  expect(await nameAt(page, LACKING)).toBe("b");
  await find(page, "b");
  expect(await linesOf(page, ".fact")).toEqual(["Too few observers: it has 1 and needs 2."]);
});

test("a monitor that does not observe itself may be unobserved, or hang on another", async () => {
  const page = await pageOn("a b\nb c\n", { selfObserving: false, allowUnobserved: true });
  expect(await linesOf(page, ".legend li")).toEqual(["Monitor", "Unobserved monitor", "Observed"]);
  expect(await page.getByRole("button", { name: "Observes" }).getAttribute("title")).toMatch(/other than itself/);
  expect(await sectionOf(page, "1 node unobserved")).toEqual(["a"]);
  await find(page, "b");
  expect(await sectionOf(page, "If it fails, 1 node goes dark")).toEqual(["c"]);
  expect(await sectionOf(page, "Observed by 1 other monitor")).toEqual(["a"]);
  expect(await linesOf(page, ".details section + .hint")).toEqual(["If that one fails, this node goes dark."]);
});

test("the table sorts and turns its pages, and the curve reads out its points", async () => {
  const page = await pageOn(
    range(12)
      .flatMap((hub) => range(hub + 1).map((leaf) => `m${hub} ${hub}-${leaf}\n`))
      .join(""),
  );
  const names = () => linesOf(page, "tbody bdi");
  expect((await linesOf(page, "tbody tr:first-child td")).join()).toBe("1,m11,13,13,13");
  await page.getByRole("button", { name: "Next" }).click();
  expect(await names()).toEqual(["m1", "m0"]);
  await page.getByRole("button", { name: "Monitor", exact: true }).click();
  expect(await names()).toEqual(range(10).map((hub) => `m${hub}`));
  await page.getByRole("button", { name: "Observes" }).click();
  expect((await names())[0]).toBe("m11");
  await page.getByRole("button", { name: "Observes" }).click();
  expect([(await names())[0], await linesOf(page, '[aria-sort="ascending"]')]).toEqual(["m0", ["Observes"]]);

  const { width } = await page.locator(".curve").boundingBox();
  await page.locator(".curve").hover({ position: { x: width - 20, y: 50 } });
  expect(await linesOf(page, ".reading")).toEqual(["The first 12 monitors observe 90 nodes, which is 100%."]);
});

test("worth ranks the monitors, and stands beside the counts", async () => {
  const page = await drawn(await reportOnTown({ targetWeightProperty: "people" }));
  expect(await linesOf(page, "tbody td")).toEqual([
    ...["1", "tower", ...Array(3).fill("150.5 2 nodes")],
    ...["2", "market", ...Array(3).fill("10 4 nodes")],
  ]);
  await page.getByRole("button", { name: "Observes" }).click();
  expect(await linesOf(page, "tbody bdi")).toEqual(["tower", "market"]);
  expect(await linesOf(page, ".ranking li")).toEqual(["tower2 dark, worth 150.5", "market4 dark, worth 10"]);
  expect(await linesOf(page, ".failure")).toEqual([expect.stringMatching(/worst leaves 2 nodes dark, worth 150.5.$/)]);
  expect(await linesOf(page, ".reading")).toEqual([
    "The first monitor observes 2 nodes worth 150.5 within a distance of 0.3, which is 93.7% of all worth.",
  ]);
  await find(page, "annex");
  expect(await linesOf(page, ".details h2 + .hint")).toEqual(["Observed · worth 50.5"]);
  await find(page, "tower");
  expect(await sectionOf(page, "If it fails, 2 nodes go dark, worth 150.5")).toEqual(["itself", "annex"]);
});

test("a goal is a line on the curve, and the first point that meets it is marked", async () => {
  const page = await drawn(await reportOnTown({ minCoverage: 0.5 }, ["market", "tower"]));
  expect(await linesOf(page, "text.goal")).toEqual(["Goal: 50%"]);
  expect(await page.locator("path.goal").getAttribute("d")).toBe(await page.locator(".grid").nth(2).getAttribute("d"));
  expect(await linesOf(page, ".reading")).toEqual([expect.stringMatching(/^The first monitor observes 4 nodes/)]);
});

test.each([
  [{ hops: 1 }, "within a distance of 0.3 and 1 hop"],
  [{ maxDistance: undefined, minimizeDistance: true, maxSize: 1 }, "within a distance of 2.2"],
])("under %j monitors observe %s", async (options, within) => {
  const page = await drawn(await reportOnTown(options));
  await find(page, "south");
  expect(await linesOf(page, ".details h3")).toEqual([`Observed by 1 monitor ${within}`]);
  expect(await page.getByRole("button", { name: "Observes" }).getAttribute("title")).toContain(`${within},`);
  expect(await linesOf(page, ".failure")).toEqual([expect.stringContaining(`just one observer ${within},`)]);
});

test("long fractions of worth fit a narrow screen", async () => {
  const nodes = range(3).map((id) => ({ id, worth: (id + 1e7) / 7 }));
  const options = { targetWeightProperty: "worth", maxSize: 1 };
  const page = await pageOn(JSON.stringify({ nodes, edges: [] }), options, { viewport: { width: 360, height: 700 } });
  expect((await linesOf(page, "tbody td"))[2]).toBe("1,428,572 1 node");
  const overflowing = (tiles) => tiles.filter((tile) => tile.scrollWidth > tile.clientWidth).length;
  expect(await page.locator(".tiles dd").evaluateAll(overflowing)).toBe(0);
});

test("names stay text, and fit a narrow screen", async () => {
  const names = ["</script><img src=x onerror=alert(1)>", "<!--<script>", "__proto__", "\u2028&amp;", "w".repeat(150)];
  const nodes = names.map((name, id) => ({ id, shown: `${name}.` }));
  const path = file(JSON.stringify({ directed: true, nodes, edges: [] }), "<i>&amp;.json");
  const { url } = await reportOn(path, { captionProperty: "shown", writePrefix: "<img src=x>" });
  const page = await open(url, { viewport: { width: 360, height: 700 } });
  await page.locator("figcaption:not(:empty)").waitFor();
  await find(page, "www");
  expect((await linesOf(page, "tbody bdi")).sort()).toEqual(names.map((name) => `${name.trim()}.`).sort());
  expect([await page.title(), await page.locator("img, i").count()]).toEqual(["Monitors of <i>&amp;.json", 0]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect((await patchOf(page, COLORS.monitor)).area).toBeGreaterThan(30);
});

test("the list of the worst to lose counts those that it leaves out", async () => {
  const page = await pageOn(edgeList({ n: 14, arcs: range(7).map((i) => [i, i + 7]) }));
  const section = page.locator(".details section", { hasText: "Worst to lose" });
  expect(await section.locator("li").count()).toBe(6);
  expect(await section.textContent()).toContain("and 1 more");
});

test("a large graph says which part is drawn, and draws any other node on request", async () => {
  const page = await pageOn(`${edgeList(randomGraph(6000, 1, 1))}lonely far\nlonely lonely\n`);
  const caption = page.locator("figcaption");
  expect(await caption.textContent()).toMatch(/^2,000 of 6,002 nodes: the first \d+ monitors/);
  await find(page, "far");
  expect([await caption.textContent(), await sectionOf(page, "Observed by")]).toEqual([
    expect.stringMatching(/^The chosen node/),
    ["lonely"],
  ]);
  await page.getByRole("button", { name: "Reset" }).click();
  expect(await caption.textContent()).toMatch(/^2,000 of/);
  await page.getByRole("button", { name: "Single failures" }).click();
  expect(await caption.textContent()).toMatch(/^Only the worst [\d,]+ of [\d,]+ single points of failure/);
});

test("without WebGL it says so, and the rest works", async () => {
  const before = () => Object.assign(HTMLCanvasElement.prototype, { getContext: () => null });
  const page = await pageOn(CALLS, {}, { before });
  await find(page, "api");
  expect([await linesOf(page, ".undrawn"), await sectionOf(page, "Observed by")]).toEqual([
    [expect.stringMatching(/no WebGL/)],
    ["web"],
  ]);
});

test("an empty graph, and one with no monitor, have pages too", async () => {
  const empty = await open((await reportOn(file("# nothing\n"))).url);
  expect(await linesOf(empty, "h1")).toEqual(["The graph is empty, so it needs no monitors."]);
  const page = await pageOn(CALLS, { maxSize: 0 });
  expect(await sectionOf(page, "5 nodes unobserved")).toHaveLength(5);
});
