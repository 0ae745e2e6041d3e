// What sigma is told of each node and arc. What is chosen or in focus stands out, and the rest fades.
import type { Scene } from "../data.js";
import { colouredMarkOf, FADED, FAILURE_COLORS, MARKS, type Mark, ringOf } from "./marks.js";
import type { Model } from "./model.js";

const ARC = { spoke: "#8797a9", chosen: "#6b7888", onlyObserver: "#c4708c" };
/** So that the shapes look equally large. */
const SCALE_OF_SHAPE = { circle: 1, square: 0.8, diamond: 1.2, triangle: 1.35 };
/** In node radii, from a node's edge to the outside of its ring. */
const RING_ROOM = 0.85;
/** With more arcs than this, those between groups are drawn faintly and without arrows. */
const MOST_ARCS_IN_FULL = 2500;
/** With more nodes than this, sigma labels only those that have room. */
const MOST_NAMED = 24;

type Look = Record<string, string | number | boolean>;

export class Looks {
  private readonly model: Model;
  private homeOf = new Map<number, number>();
  private isCrowded = false;
  private isSparse = false;

  constructor(model: Model) {
    this.model = model;
  }

  enter({ groups, loose, arcs }: Scene): void {
    this.homeOf = new Map(groups.flatMap((group) => group.map((node) => [node, group[0]])));
    this.isCrowded = arcs.length / 2 > MOST_ARCS_IN_FULL;
    this.isSparse = this.homeOf.size + loose.length <= MOST_NAMED;
  }

  radiusOf(node: number): number {
    return this.model.isMonitor(node) ? 1.6 + 0.2 * Math.log2(1 + this.model.data.reach[node]) : 1;
  }

  isInFront(node: number): boolean {
    const { chosen, data } = this.model;
    if (chosen === undefined) return this.isInFocus(node);
    return node === chosen || data.observers[chosen].includes(node) || data.observers[node].includes(chosen);
  }

  ofNode(node: number): Look {
    const { model } = this;
    const { chosen } = model;
    const isInFront = this.isInFront(node);
    const { shape, color } = this.shownMarkOf(node);
    const isNamed = node === chosen || (isInFront && this.isSparse);
    return {
      shape,
      size: this.radiusOf(node) * SCALE_OF_SHAPE[shape],
      color: isInFront ? color : FADED,
      label: model.nameOf(node).replace(/^(.{40}).+/su, "$1…"),
      labelVisibility: isNamed ? "visible" : isInFront ? "auto" : "hidden",
      isChosen: node === chosen,
      depth: isInFront ? "topNodes" : "nodes",
    };
  }

  ofRing(node: number): Look | undefined {
    const ring = ringOf(this.model, node);
    if (!ring) return undefined;
    const color = this.isInFront(node) ? ring.color : FADED;
    const size = this.radiusOf(node) * 1.1 + RING_ROOM;
    return { ...this.ofNode(node), shape: ring.shape, size, color, labelVisibility: "hidden", isChosen: false };
  }

  ofArc(tail: number, head: number): Look {
    const { chosen } = this.model;
    // An arc from a monitor may be too long for it to observe the head.
    if ((tail === chosen || head === chosen) && this.model.data.observers[head].includes(tail)) {
      return { size: 0.2, color: ARC.chosen, opacity: 1, head: "arrow", depth: "topEdges" };
    }
    if (this.model.showsFailures) {
      if (this.model.hasOneObserver(head) && this.model.data.observers[head][0] === tail) {
        return { size: 0.2, color: ARC.onlyObserver, opacity: 1, head: "arrow", depth: "topEdges" };
      }
    } else if (chosen === undefined && this.homeOf.get(head) === tail && this.isInFront(head)) {
      return { size: 0.16, color: ARC.spoke, opacity: 1, head: "arrow", depth: "topEdges" };
    }
    const opacity = this.isCrowded ? 0.07 : chosen === undefined ? 0.35 : 0.15;
    return { size: 0.14, color: ARC.spoke, opacity, head: this.isCrowded ? "none" : "arrow", depth: "edges" };
  }

  private isInFocus(node: number): boolean {
    const { model } = this;
    if (model.focus === "core") return model.isCore(node);
    if (model.focus === "failure") return model.isSinglePointOfFailure(node) || model.hasOneObserver(node);
    return model.focus === undefined || model.focus === model.roleOf(node);
  }

  private shownMarkOf(node: number): Mark {
    const { model } = this;
    const mark = colouredMarkOf(model, node);
    if (model.showsFailures)
      return { ...mark, color: FAILURE_COLORS[model.isSinglePointOfFailure(node) ? "weak" : "hanging"] };
    const goesDark =
      node !== model.chosen && model.hasOneObserver(node) && model.data.observers[node][0] === model.chosen;
    if (!goesDark) return mark;
    return model.data.roles ? { ...mark, shape: MARKS.dark.shape } : MARKS.dark;
  }
}
