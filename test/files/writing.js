// A write to a file, without the solver and the guard.
import { loadFile } from "../../dist/adapters/files/load.js";
import { adapterFor } from "../../dist/procedures/run/source.js";
import { range } from "../support/graphs.js";

export const RUN = {
  options: { orientation: "natural", forbiddenProperty: "banned" },
  tableProperties: ["banned"],
  namesPresent: ["Router"],
  figures: { size: 2, nodeCount: 4, relationshipCount: 3, targetCount: 4, unobservedCount: 0 },
};
export const LAST_RUN = { ...RUN, isIncomplete: false };

/** What a write would replace. `monitors` are the ids that `replaced` marks. */
export async function beforeWrite(path, options, then = () => {}) {
  const warnings = [];
  const context = { progress() {}, warn: (message) => warnings.push(message) };
  const graph = await loadFile(
    path,
    { writePrefix: "mds", wanted: [], ...options },
    { set: "new", writes: true },
    context,
  );
  const { ids, lastRun, replaced, monitorsOutside } = graph;
  const names = range(ids.count).map((node) => ids.at(node));
  const seen = { lastRun, monitorsOutside, monitors: replaced && names.filter((_, node) => replaced.isOccupied(node)) };
  const before = [...warnings];
  await then(graph, names);
  await graph.close();
  return { ...seen, warnings: before };
}

/** Tags these ids as the monitors. */
export const writeSet = (path, options, monitors = ["web", "right"], run = RUN) =>
  beforeWrite(path, options, (graph, names) => {
    const occupied = names.map((id) => Number(monitors.includes(id)));
    return graph.write({ occupied, core: names.map(() => 0), observers: names.map(() => 1) }, undefined, run);
  });

export const lastRunOf = async (path, options) =>
  (await adapterFor(path)).lastRun({ writePrefix: "mds", ...options }, { progress() {}, warn() {} });
