// The page of a report: one file that loads nothing. Its verdict can be read without the script.
import { createHash } from "node:crypto";
import { SCRIPT, STYLE } from "./assets.js";
import type { ReportData } from "./data.js";
import { fragilityInWords } from "./fragility.js";
import { type Figures, tilesOf } from "./tiles.js";

export interface Heading {
  readonly title: string;
  /** The first sentence is the headline. */
  readonly verdict: readonly string[];
  readonly origin: string;
  readonly notes: readonly string[];
  readonly settings: readonly string[];
  readonly summary: Figures;
  readonly hasBound: boolean;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function tiles({ summary, hasBound }: Heading, data: ReportData): string {
  return tilesOf(summary, hasBound, data)
    .map(([name, value, remark]) => `<div><dt>${name}</dt><dd><b>${value}</b>${remark}</dd></div>`)
    .join("");
}

function failure(data: ReportData): string {
  if (data.monitorCount === 0) return "";
  const state = data.fragility.hangingCount > 0 ? "fragile" : "robust";
  return `<p class="failure ${state}"><b>Single failures:</b> ${fragilityInWords(data)}</p>`;
}

export function* pageOf(heading: Heading, data: ReportData): Iterable<string> {
  const { title, verdict, origin, notes, settings } = heading;
  const digest = createHash("sha256").update(SCRIPT).digest("base64");
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-${digest}'; style-src 'unsafe-inline'; img-src data:">
<title>Monitors of ${escaped(title)}</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body>
<header>
<p class="source">Monitors of <bdi>${escaped(title)}</bdi></p>
<h1>${escaped(verdict[0])}</h1>
<p class="lead">${escaped([...verdict.slice(1), origin].join(" "))}</p>
${notes.map((note) => `<p class="note">${escaped(note.replaceAll("`", ""))}</p>`).join("\n")}
<dl class="tiles">${tiles(heading, data)}</dl>
${failure(data)}
</header>
<main><noscript>The picture, the curve and the table need JavaScript.</noscript></main>
<footer>Made by domset on ${new Date().toISOString().slice(0, 16).replace("T", " at ")} UTC${settings.length > 0 ? " with" : "."}
${settings.map((setting) => `<code>${escaped(setting)}</code>`).join(" ")}</footer>
<script type="application/json" id="data">`;
  // With no "<" in it, no name can end the element.
  yield JSON.stringify(data).replaceAll("<", "\\u003c");
  yield `</script>\n<script>${SCRIPT}</script>\n</body>\n</html>\n`;
}
