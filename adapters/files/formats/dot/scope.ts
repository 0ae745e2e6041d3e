import type { Subject } from "../../parsing/dot/parse.js";
import type { Attributes, Subgraph } from "./subgraph.js";

/**
 * Every new node gets all defaults, so their number is capped. Only `inspect`, which wants all attributes, can reach
 * the cap.
 */
const MOST_DEFAULTS = 100;

/** A pair of braces that is open: the defaults that hold in it, and the statement that is being read. */
export class Scope {
  readonly subgraph: Subgraph;
  readonly outer: Scope | undefined;
  readonly firstMention: number;
  readonly defaults: { node: Attributes; edge: Attributes };
  /** Set if the statement gives defaults, as `node [...]` does. */
  subject: Subject | undefined;
  ends: (number[] | Subgraph)[] = [];
  linkCount = 0;
  dir: string | undefined;
  style: string | undefined;

  constructor(subgraph: Subgraph, outer: Scope | undefined, firstMention: number) {
    this.subgraph = subgraph;
    this.outer = outer;
    this.firstMention = firstMention;
    this.defaults = { node: this.inherit("node"), edge: this.inherit("edge") };
  }

  addNode(node: number): void {
    const end = this.ends.at(this.linkCount);
    if (Array.isArray(end)) end.push(node);
    else this.ends.push([node]);
  }

  setDefault(subject: "node" | "edge", name: string, value: string): void {
    const { defaults, subgraph } = this;
    if (defaults[subject].size >= MOST_DEFAULTS && !defaults[subject].has(name)) return;
    subgraph.defaults[subject] = (subgraph.defaults[subject] ?? new Map()).set(name, value);
    defaults[subject] = this.inherit(subject);
  }

  clearStatement(): void {
    this.subject = undefined;
    this.ends = [];
    this.linkCount = 0;
    this.dir = undefined;
    this.style = undefined;
  }

  private inherit(subject: "node" | "edge"): Attributes {
    const outer = this.outer?.defaults[subject] ?? new Map();
    const own = this.subgraph.defaults[subject];
    return own ? new Map([...outer, ...own]) : outer;
  }
}
