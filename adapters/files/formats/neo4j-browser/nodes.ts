import { IntList } from "../../../common/int-list.js";
import { NodeIds } from "../../../common/node-ids.js";
import type { Entry } from "../../parsing/json/entry.js";
import { NodeValues } from "../common/node-values.js";
import type { Reading } from "../common/reading.js";

/** The nodes of a result, which holds each one again in every row that it is in. */
export class Nodes {
  readonly ids = new NodeIds();
  readonly values: NodeValues;
  private readonly isRead = new IntList();

  constructor(reading: Reading) {
    this.values = new NodeValues(reading);
  }

  /** The first node that has only an id, while others have labels and properties. -1 if there is none. */
  firstBare(): number {
    for (let node = 0; this.isRead.length > 0 && node < this.ids.count; node++)
      if (this.isRead.at(node) < 0) return node;
    return -1;
  }

  /** `entry` is the whole node, if the result has more than its id. */
  add(id: string, entry?: Entry): number {
    const { values } = this;
    const node = this.ids.add(id);
    if (!entry || this.isRead.at(node) > 0) return node;
    this.isRead.set(node, 1);
    values.addLabels(node, entry.value("labels"));
    for (const [name, { value, digits }] of entry.attributes?.members ?? []) {
      values.declare(name);
      values.setProperty(node, name, digits || value);
    }
    return node;
  }
}
