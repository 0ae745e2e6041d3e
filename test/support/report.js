import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PROCEDURES } from "../../dist/procedures/descriptions/table.js";
import { execute } from "../../dist/procedures/execute.js";
import { folder } from "./files.js";

/** The library does not export it. */
export const report = (source, options) => execute(PROCEDURES.report, source, options);

export async function reportOn(source, options) {
  const output = join(folder(), "report.html");
  const summary = await report(source, { ...options, output });
  const text = readFileSync(output, "utf8");
  const data = JSON.parse(/id="data">(.*?)<\/script>/s.exec(text)[1]);
  const names = data.ids.map((id, node) => data.captions[node] || id);
  return { summary, text, data, names, monitors: names.slice(0, data.reach.length), url: pathToFileURL(output) };
}
