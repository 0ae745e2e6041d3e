import { counted, grouped } from "../../adapters/common/phrases.js";
import { fill, html } from "./dom.js";
import { nodeButton } from "./marks.js";
import type { Model } from "./model.js";

const MOST_SHOWN = 8;

const folded = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Finds nodes by caption or id, whatever the case and accents: exact matches, then prefixes, then the rest. */
export function searchBox(model: Model): HTMLElement {
  const { ids, captions, nodeCount } = model.data;
  const input = html("input", { type: "search", placeholder: "Find a node", "aria-label": "Find a node" });
  const results = html("div", { class: "results", "aria-live": "polite" });
  const partly =
    ids.length < nodeCount ? ` The page lists ${grouped(ids.length)} of ${counted(nodeCount, "node")}.` : "";
  let names: string[] | undefined;
  let matches: number[] = [];

  input.addEventListener("input", () => {
    const typed = folded(input.value.trim());
    names ??= ids.map((id, node) => `\n${folded(captions[node])}\n${folded(id)}\n`);
    const tiers: number[][] = [[], [], []];
    for (const [node, name] of typed ? names.entries() : []) {
      if (name.includes(typed))
        tiers[name.includes(`\n${typed}\n`) ? 0 : name.includes(`\n${typed}`) ? 1 : 2].push(node);
    }
    matches = tiers.flat();
    const more = matches.length - MOST_SHOWN;
    const remark =
      matches.length === 0 ? `No node has that in its name or id.${partly}` : more > 0 && `and ${grouped(more)} more`;
    const shown = matches.slice(0, MOST_SHOWN).map((node) => nodeButton(model, node));
    fill(results, ...shown, typed !== "" && remark && html("p", { class: "hint" }, remark));
  });
  input.addEventListener("keydown", ({ key }) => {
    if (key === "Enter" && matches.length > 0) model.choose(matches[0]);
  });
  model.onChoice(() => {
    input.value = "";
    matches = [];
    fill(results);
  });
  return html("div", { class: "search", role: "search" }, input, results);
}
