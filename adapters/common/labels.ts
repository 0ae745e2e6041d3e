// Neo4j's labels, as files and node attributes spell them. Needs no Node.
import type { PropertyValues } from "./properties.js";

/** The node attribute, or the column, that holds a node's labels. */
export const LABELS = "labels";

const MOST_NAMES_KEPT = 1000;
const LIST_ITEM = /\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|([^,]+))/g;

/**
 * The labels in a list, or in a text: `:A:B` (APOC), `[A, B]` with or without quotes (Neo4j Browser, GEXF 1.3,
 * Python), or names with one of `separators` between them (`;` in neo4j-admin, `|` in GEXF 1.2).
 */
export function parseLabels(value: unknown, separators = /[:;|,]/): string[] {
  const items = Array.isArray(value) || value instanceof Set ? [...value] : split(textOf(value), separators);
  return items.map(textOf).filter((label) => label !== "");
}

function textOf(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
}

function split(text: string, separators: RegExp): string[] {
  if (text.startsWith("[") && text.endsWith("]")) return listItems(text.slice(1, -1));
  return text.split(text.startsWith(":") ? ":" : separators);
}

function listItems(text: string): string[] {
  return Array.from(
    text.matchAll(LIST_ITEM),
    ([, double, single, bare]) => double?.replace(/\\(["\\])/g, "$1") ?? single ?? bare,
  );
}

/** Records each node's labels in the wanted properties of the kind `label`, and notes which labels occur. */
export class NodeLabels {
  private readonly wanted: ReadonlyMap<string, PropertyValues>;
  private readonly seen = new Set<string>();

  constructor(values: readonly PropertyValues[]) {
    this.wanted = new Map(values.filter(({ kind }) => kind === "label").map((label) => [label.name, label]));
  }

  get wantsAny(): boolean {
    return this.wanted.size > 0;
  }

  get names(): string[] {
    return [...this.seen];
  }

  add(node: number, labels: readonly string[]): void {
    const { wanted, seen } = this;
    for (const label of labels) {
      wanted.get(label)?.set(node, true);
      // A copy, since a slice of a file's text would keep all of that text in memory.
      if (!seen.has(label) && (seen.size < MOST_NAMES_KEPT || wanted.has(label))) seen.add(structuredClone(label));
    }
  }
}
