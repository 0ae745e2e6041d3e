// How each kind of node looks. Shape and size tell the kinds apart, so colour is free to show roles.
import type { Role } from "../../src/problem/roles.js";
import { button, html, svg } from "./dom.js";
import type { Model } from "./model.js";

export interface Mark {
  readonly name: string;
  readonly shape: keyof typeof OUTLINES;
  readonly color: string;
  readonly isLarge?: boolean;
}

const OUTLINES = {
  square: "M-5-5H5V5H-5Z",
  diamond: "M0-7L7 0L0 7L-7 0Z",
  circle: "M-5 0A5 5 0 1 0 5 0A5 5 0 1 0-5 0",
  triangle: "M0-8L8 6H-8Z",
};

export const MARKS = {
  monitor: { name: "Monitor", shape: "square", color: "#d9540b", isLarge: true },
  coreMonitor: { name: "Monitor in the core", shape: "diamond", color: "#d9540b", isLarge: true },
  darkMonitor: { name: "Unobserved monitor", shape: "triangle", color: "#d9540b", isLarge: true },
  observed: { name: "Observed", shape: "circle", color: "#3f8fc9" },
  core: { name: "Observed in the core", shape: "diamond", color: "#7654b8" },
  dark: { name: "Unobserved", shape: "triangle", color: "#15191f" },
  bystander: { name: "No target", shape: "square", color: "#a9b1bb" },
} as const satisfies Record<string, Mark>;

/** They differ in lightness too, for readers who confuse hues. */
export const ROLE_COLORS: Record<Role, string> = {
  critical: "#a81426",
  intermittent: "#f0a30a",
  redundant: "#2f86d0",
  unknown: "#a5a8ac",
};

export const FADED = "#dde2e8";
export const FAILURE_COLORS = { weak: "#e8336d", hanging: MARKS.dark.color };

/** A ring drawn around a node's mark, to show that it has too few observers. */
export interface Ring {
  readonly name: string;
  readonly shape: "ring" | "brokenRing";
  readonly color: string;
}

export const RINGS = {
  short: { name: "Short: cannot have enough observers", shape: "ring", color: "#00796b" },
  lacking: { name: "Too few observers", shape: "brokenRing", color: "#c2189b" },
} as const satisfies Record<string, Ring>;

export function markOf(model: Model, node: number): Mark {
  if (model.isDark(node)) return model.isMonitor(node) ? MARKS.darkMonitor : MARKS.dark;
  if (model.isMonitor(node)) return model.isCore(node) ? MARKS.coreMonitor : MARKS.monitor;
  if (!model.isTarget(node)) return MARKS.bystander;
  return model.isCore(node) ? MARKS.core : MARKS.observed;
}

export function colouredMarkOf(model: Model, node: number): Mark {
  const [mark, role] = [markOf(model, node), model.roleOf(node)];
  return role ? { ...mark, color: ROLE_COLORS[role] } : mark;
}

export function ringOf(model: Model, node: number): Ring | undefined {
  return model.isLacking(node) ? RINGS.lacking : model.isShort(node) ? RINGS.short : undefined;
}

export function ringIcon({ shape, color }: Ring): SVGElement {
  const dashes = shape === "ring" ? "none" : "4.2 2.6";
  return framed(svg("circle", { r: 6.5, fill: "none", stroke: color, "stroke-width": 2, "stroke-dasharray": dashes }));
}

export function icon({ shape, color, isLarge }: Mark): SVGElement {
  return framed(svg("path", { d: OUTLINES[shape], fill: color, transform: `scale(${isLarge ? 1.1 : 0.7})` }));
}

function framed(outline: SVGElement): SVGElement {
  return svg("svg", { class: "icon", viewBox: "-8 -8 16 16", "aria-hidden": "true" }, outline);
}

/** A button with a node's name. A click chooses the node. */
export function nodeButton(model: Model, node: number, text = model.nameOf(node)): HTMLButtonElement {
  const mark = colouredMarkOf(model, node);
  const title = [mark.name, model.roleOf(node), `id ${model.data.ids[node]}`].filter(Boolean).join(", ");
  return button({ class: "node", title }, () => model.choose(node), icon(mark), html("bdi", {}, text));
}
