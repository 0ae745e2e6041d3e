// The node properties and labels that placement rules and captions read. Every adapter hands values over as it finds
// them and they are interpreted only here, so a value means the same in every source.
import { isNumeral } from "./numeral.js";
import { quote } from "./phrases.js";

export interface WantedProperty {
  readonly name: string;
  /** A label is read like a property that is true for the nodes that have it. */
  readonly kind: "flag" | "cost" | "caption" | "label";
}

export const USUAL_CAPTIONS: readonly string[] = ["name", "label", "title"];

/** Worths, lengths, and costs under `maxCost` or a goal. Their sums and quotients then stay within floating point. */
export const AMOUNT_RANGE = "0 or from 1e-100 to 1e100";
export function isInRange(amount: number): boolean {
  return amount === 0 || (amount >= 1e-100 && amount <= 1e100);
}

export const FLAG_OF_WORD: ReadonlyMap<string, number> = new Map(
  Object.entries({ true: 1, yes: 1, 1: 1, false: 0, no: 0, 0: 0 }),
);
const USABLE = {
  flag: "true or false, 1 or 0, or yes or no",
  cost: "a finite number from 0 up, with no unit or thousands separator",
};

/** One property of all nodes. An unusable value does not throw: it is noted in `fault`, for the caller to report. */
export class PropertyValues implements WantedProperty {
  readonly name: string;
  readonly kind: WantedProperty["kind"];
  /** Some node has a value, or the file declares the property. */
  exists = false;
  /** The option that gave the values, if the graph itself did not. */
  readonly source: "nodes" | "nodeQuery" | undefined;
  /** The first node with a value that cannot be used. `has` completes "The node has". */
  fault: { readonly node: number; readonly has: string; readonly cure: string } | undefined;
  private values = new Float64Array(0);
  private readonly captions: string[] = [];

  constructor({ name, kind }: WantedProperty, source?: PropertyValues["source"]) {
    this.source = source;
    this.name = name;
    this.kind = kind;
  }

  /** NaN if the node has no value. */
  at(node: number): number {
    return node < this.values.length ? this.values[node] : Number.NaN;
  }

  has(node: number): boolean {
    return !Number.isNaN(this.at(node));
  }

  captionAt(node: number): string | undefined {
    return this.has(node) ? this.captions[this.at(node)] : undefined;
  }

  set(node: number, value: unknown): void {
    if (isMissing(value)) return;
    if (this.kind === "label" && value !== true) return;
    this.exists = true;
    if (this.kind === "label") this.store(node, 1);
    else if (this.kind !== "caption") this.setNumber(node, value, this.kind);
    // A copy, since a slice of a file's text would keep all of that text in memory.
    else if (!this.has(node)) this.store(node, this.captions.push(structuredClone(String(value).trim())) - 1);
  }

  /** Node `order[n]` becomes node `n`. */
  renumber(order: Int32Array): void {
    this.values = new Float64Array(order.length).map((_, node) => this.at(order[node]));
    if (this.fault) this.fault = { ...this.fault, node: order.indexOf(this.fault.node) };
  }

  private setNumber(node: number, value: unknown, kind: keyof typeof USABLE): void {
    const number = kind === "flag" ? flagOf(value) : numberOf(value);
    const earlier = this.at(node);
    if (!(number >= 0 && Number.isFinite(number))) {
      this.fault ??= { node, has: shown(value), cure: `Make it ${USABLE[kind]}.` };
    } else if (Number.isNaN(earlier)) {
      this.store(node, Math.abs(number));
    } else if (earlier !== number) {
      const first = kind === "flag" ? earlier === 1 : earlier;
      this.fault ??= { node, has: `both ${shown(first)} and ${shown(value)}`, cure: "Give it one value." };
    }
  }

  private store(node: number, number: number): void {
    if (node >= this.values.length) {
      const larger = new Float64Array(2 * node + 64).fill(Number.NaN, this.values.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[node] = number;
  }
}

export interface NodeProperties {
  /** In the order in which they were wanted. */
  readonly values: readonly PropertyValues[];
  /** Names that do occur, from which to suggest one for a typo. */
  readonly names: readonly string[];
  /** Labels that do occur, if the source has labels. Needed only if a label was wanted. */
  readonly labels?: readonly string[];
}

export function emptyValues(wanted: readonly WantedProperty[]): PropertyValues[] {
  return wanted.map((property) => new PropertyValues(property));
}

export function isMissing(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === "string" && value.trim() === "");
}

/** Whether a value, as found, sets a flag. */
export function isSet(value: unknown): boolean {
  return flagOf(value) === 1;
}

/** NaN unless the value is a number or a numeral. */
export function numberOf(value: unknown): number {
  const isNumber =
    typeof value === "string" ? isNumeral(value.trim()) : typeof value === "number" || typeof value === "bigint";
  return isNumber ? Number(value) : Number.NaN;
}

/** 1, 0 or NaN. Tools that keep a column with blanks as floats write 1.0 for 1. */
export function flagOf(value: unknown): number {
  if (typeof value === "boolean") return Number(value);
  const number =
    (typeof value === "string" ? FLAG_OF_WORD.get(value.trim().toLowerCase()) : undefined) ?? numberOf(value);
  return number === 0 || number === 1 ? number : Number.NaN;
}

/** A value as a message shows it. */
export function shown(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" || typeof value === "function" ? "a value of another type" : String(value);
}
