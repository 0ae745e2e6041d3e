import { badLine } from "../../../common/errors.js";
import { IntList } from "../../../common/int-list.js";
import { NodeIds } from "../../../common/node-ids.js";
import { quote } from "../../../common/phrases.js";
import type { Entry } from "../../parsing/json/entry.js";

const PLACE = /^(0|[1-9]\d*)$/;

/**
 * The nodes that a JSON file lists, and those that its edges name. Some programs, such as D3, write a node's position
 * in the list where its id is expected.
 */
export class JsonNodes {
  readonly ids = new NodeIds();
  private readonly file: string;
  /** The position of each node in the list of nodes, or -1. */
  private readonly places = new IntList();
  private listedCount = 0;
  /** The line of the first edge at each node. */
  private readonly lines = new IntList();
  /** The first node that an edge names by a JSON number, or -1. */
  private numbered = -1;
  private hasNumberedNode = false;

  constructor(file: string) {
    this.file = file;
  }

  /** Adds a node of the list. Returns undefined if its member `name` is not a valid id. */
  addListed(entry: Entry, name: string): number | undefined {
    const id = entry.id(name);
    if (id === undefined) return undefined;
    const node = this.ids.add(id);
    this.places.set(node, this.listedCount++);
    this.hasNumberedNode ||= typeof entry.value(name) === "number";
    return node;
  }

  addEnd(edge: Entry, name: "source" | "target"): number {
    const id = edge.id(name);
    if (id === undefined) {
      throw badLine(this.file, edge.line, `this edge has no text or number as its "${name}". Add one, or remove it.`);
    }
    const node = this.ids.add(id);
    if (this.lines.at(node) < 0) this.lines.set(node, edge.line);
    if (this.numbered < 0 && typeof edge.value(name) === "number") this.numbered = node;
    return node;
  }

  get listsEachOnce(): boolean {
    return this.ids.count === this.listedCount;
  }

  isListed(node: number): boolean {
    return this.places.at(node) >= 0;
  }

  /** The first node that only edges name, or -1. */
  firstUnlisted(): number {
    return this.findEnd((node) => !this.isListed(node));
  }

  /** Refuses edges that name an unlisted node, if they might be meant for a listed one, as by its position. */
  checkEnds(): void {
    const { listedCount, numbered } = this;
    const stray = this.firstUnlisted();
    if (listedCount === 0 || stray < 0) return;
    const namesNone = this.findEnd((node) => this.isListed(node)) < 0;
    const isNumberAmongNames = numbered >= 0 && !this.hasNumberedNode && !this.isListed(numbered);
    if (isNumberAmongNames || this.fitsPlaces(0) || (namesNone && this.fitsPlaces(1))) {
      throw this.refusal(
        isNumberAmongNames ? numbered : stray,
        "so the edges may name nodes by their places in the list",
      );
    }
    if (namesNone && listedCount > 1) throw this.refusal(stray, "and no other edge names one either");
  }

  /** Whether the edges' ends, read as positions in the list, would give other nodes than read as ids. */
  couldBePositions(): boolean {
    return this.fitsPlaces(0) && this.findEnd((node) => this.places.at(node) !== Number(this.ids.at(node))) >= 0;
  }

  /** Whether the ids are a permutation of the positions, so that both readings are equally likely. */
  arePlaces(): boolean {
    for (let node = 0; node < this.ids.count; node++) if (!this.isPlace(node, 0)) return false;
    return true;
  }

  private fitsPlaces(first: number): boolean {
    return this.findEnd((node) => !this.isPlace(node, first)) < 0;
  }

  private isPlace(node: number, first: number): boolean {
    const id = this.ids.at(node);
    return PLACE.test(id) && Number(id) >= first && Number(id) < first + this.listedCount;
  }

  /** The first node of an edge that passes the test, or -1. */
  private findEnd(test: (node: number) => boolean): number {
    return this.lines.view().findIndex((line, node) => line >= 0 && test(node));
  }

  private refusal(node: number, doubt: string): Error {
    const problem = `this edge names ${quote(this.ids.at(node))}, which is the id of none of the nodes, ${doubt}.`;
    return badLine(this.file, this.lines.at(node), `${problem} Give the nodes' ids in the edges, or list every node.`);
  }
}
