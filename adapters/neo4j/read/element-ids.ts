import { NodeIds } from "../../common/node-ids.js";

/** Marks an id that lacks the common prefix, and so is stored whole. */
const WHOLE = "~";

/**
 * `NodeIds` for ids that mostly start alike. In one database, element ids differ only after their last colon, so
 * keeping that start once spares most of the hashing and the memory. Any other text is still a valid id.
 */
export class ElementIds {
  private readonly ends = new NodeIds();
  private start = "";

  get count(): number {
    return this.ends.count;
  }

  at(node: number): string {
    const end = this.ends.at(node);
    return end.startsWith(WHOLE) ? end.slice(WHOLE.length) : this.start + end;
  }

  add(id: string): number {
    if (this.count === 0) this.start = id.slice(0, id.lastIndexOf(":") + 1);
    return this.ends.add(this.endOf(id));
  }

  find(id: string): number {
    return this.ends.find(this.endOf(id));
  }

  sort(): Int32Array {
    return this.ends.sort();
  }

  private endOf(id: string): string {
    const { start } = this;
    // Far quicker in V8 than startsWith, for a start of this length.
    return id.slice(0, start.length) === start && id[start.length] !== WHOLE ? id.slice(start.length) : WHOLE + id;
  }
}
