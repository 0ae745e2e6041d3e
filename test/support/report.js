import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PROCEDURES } from "../../dist/procedures/descriptions/table.js";
import { execute } from "../../dist/procedures/execute.js";
import { file, folder } from "./files.js";

/** The library does not export it. */
export const report = (source, options) => execute(PROCEDURES.report, source, options);

export async function reportOn(source, options) {
  const output = join(folder(), "report.html");
  const summary = await report(source, { ...options, output });
  const text = readFileSync(output, "utf8");
  const data = JSON.parse(/id="data">(.*?)<\/script>/s.exec(text)[1]);
  const names = data.ids.map((id, node) => data.captions[node] || id);
  const tiles = [...text.matchAll(/<dt>(.*?)<\/dt><dd><b>(.*?)<\/b>(.*?)<\/dd>/g)].map((parts) =>
    parts.slice(1).join(" "),
  );
  const notes = [...text.matchAll(/class="note">(.*?)<\/p>/g)].map(([, note]) => note);
  return {
    summary,
    text,
    data,
    names,
    tiles,
    notes,
    monitors: names.slice(0, data.reach.length),
    url: pathToFileURL(output),
  };
}

/** Three farms lie around a market. Most people live in two towers, a long road away. */
export const TOWN = {
  nodes: [
    { id: "market", people: 4, rent: 7 },
    ...["north", "south", "west"].map((id) => ({ id, people: 2, rent: 9 })),
    { id: "tower", people: 100, rent: 5 },
    { id: "annex", people: 50.5, rent: 6 },
  ],
  edges: [
    ["market", "north", 0.1],
    ["market", "south", 0.3],
    ["north", "west", 0.2],
    ["market", "tower", 2],
    ["tower", "annex", 0.2],
  ].map(([source, target, km]) => ({ source, target, km })),
};

/** With `monitors`, those are tagged. */
export function reportOnTown(options, monitors) {
  const nodes = TOWN.nodes.map((node) => ({ ...node, mdsOccupied: monitors?.includes(node.id) }));
  const path = file(JSON.stringify({ directed: true, nodes, edges: TOWN.edges }));
  return reportOn(path, { relationshipWeightProperty: "km", maxDistance: 0.3, ...options });
}
