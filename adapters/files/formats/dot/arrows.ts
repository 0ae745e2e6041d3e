import { badLine } from "../../../common/errors.js";
import { NodeIds } from "../../../common/node-ids.js";
import { counted } from "../../../common/phrases.js";
import type { Attribute } from "../../parsing/dot/parse.js";
import { textOf } from "../../parsing/dot/scan.js";
import { Edges, type Weight } from "../common/edges.js";
import type { Reading } from "../common/reading.js";
import type { Attributes } from "./subgraph.js";

const CHOOSE = "Set `dotArrows` to drawn to follow the arrowheads, or to written to pass over them, as NetworkX does.";

/**
 * The edges of a DOT file. `dir` changes only the drawing, so other programs pass over it. But people use it to say
 * which way an edge goes, so where drawing and text differ, the user must choose.
 */
export function dotArrows(reading: Reading, isDirected: boolean, isStrict: boolean) {
  const { input, options, context } = reading;
  const { dotArrows, relationshipWeightProperty: weightName } = options;
  const edges = new Edges(reading);
  /** The values of `dir` that draw an edge otherwise than it is written. */
  const redrawing = isDirected ? ["back", "both", "none"] : ["forward", "back"];
  /** In a strict graph, a repeated edge is the same edge, so its attributes are known only at the end. */
  const pairs = isStrict && (dotArrows === "drawn" || weightName !== undefined) ? new NodeIds() : undefined;
  const held: { readonly tail: number; readonly head: number; dir: string | undefined; value: Weight }[] = [];
  let [redrawnCount, invisibleCount] = [0, 0];

  /** The value's text. Undefined if `add` does not need the attribute. */
  function kept({ name, value }: Attribute): string | undefined {
    if (edges.wants(name)) edges.note(name, textOf(value));
    return name === "dir" || name === "style" || name === weightName ? textOf(value) : undefined;
  }

  function add(tail: number, head: number, own: Attributes, defaults: Attributes, line: number): void {
    if (tail === head) return;
    const isPlain = own.size + defaults.size === 0;
    const get = (name: string): string | undefined => (isPlain ? undefined : (own.get(name) ?? defaults.get(name)));
    const dir = get("dir") && redrawing.find((one) => one === get("dir"));
    const value = weightName && edges.note(weightName, get(weightName));
    if (get("style")?.includes("invis")) invisibleCount++;
    if (dir && !dotArrows && options.orientation !== "undirected") {
      const written = isDirected ? "from its first node to its second" : "without a direction";
      throw badLine(input.name, line, `this edge is written ${written}, but dir=${dir} draws it otherwise. ${CHOOSE}`);
    }
    if (!pairs) {
      addDrawn(tail, head, dir, value);
      return;
    }
    const pair = pairs.add(isDirected || tail < head ? `${tail} ${head}` : `${head} ${tail}`);
    held[pair] ??= { tail, head, dir, value };
    if (own.has("dir")) held[pair].dir = dir;
    if (weightName !== undefined && own.has(weightName)) held[pair].value = value;
  }

  function addDrawn(tail: number, head: number, dir: string | undefined, value: Weight): void {
    if (dir) redrawnCount++;
    if (!dir || dotArrows !== "drawn") edges.add(tail, head, undefined, value);
    else if (dir === "back") edges.add(head, tail, "directed", value);
    else edges.add(tail, head, dir === "forward" ? "directed" : "undirected", value);
  }

  function finish() {
    for (const { tail, head, dir, value } of held) addDrawn(tail, head, dir, value);
    if (invisibleCount > 0) {
      const found = `${input.name} has ${counted(invisibleCount, "invisible edge")} (style=invis), read like any other.`;
      context.warn(`${found} Remove those that only steer the layout.`);
    }
    const basis = `it starts with "${isDirected ? "digraph" : "graph"}"`;
    const stated = { type: isDirected ? "directed" : "undirected", basis } as const;
    const effect = dotArrows === "drawn" ? "decides the direction of" : "is passed over on";
    const notes = redrawnCount > 0 ? [`The attribute "dir" ${effect} ${counted(redrawnCount, "edge")}.`] : [];
    return { ...edges.finish(stated, stated), notes };
  }

  return { kept, add, finish };
}
