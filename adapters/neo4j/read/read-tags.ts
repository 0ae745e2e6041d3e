import type { Context } from "../../common/graph-source.js";
import { IntList } from "../../common/int-list.js";
import { fitsTag, StoredTags, TAG_COUNT } from "../../common/tags.js";
import { anyOf, identifier, tagProperties } from "../common/cypher.js";
import { eachRow, type Transaction } from "../common/queries.js";
import { plain } from "../common/values.js";
import type { NodeDirectory } from "./directory.js";
import { ElementIds } from "./element-ids.js";

/** What earlier runs may have left under a prefix. */
export interface TagScheme {
  readonly writePrefix: string;
  /** The labels to look for. */
  readonly labels: readonly string[];
  /** Those of the labels that the run record lists. Absent unless it says that domset has written tags under this prefix. */
  readonly recordedLabels?: readonly string[];
}

/** A node with no tag, and with a label that the run record lists. It may be a monitor whose properties were replaced. */
export interface BareLabel {
  readonly elementId: string;
  readonly isInside: boolean;
  /** Its first label, as `Foreign` counts them. */
  readonly mark: number;
  readonly labelCount: number;
}

/** Nodes with something of a tag's or a label's name that domset did not write. */
export class Foreign {
  count = 0;
  /** The first such node's element id, and which of the tags, or after them the labels, it has. */
  first: { readonly elementId: string; readonly mark: number } | undefined;

  add(elementId: string, mark: number): void {
    this.count++;
    this.first ??= { elementId, mark };
  }
}

/** The tags and labels that the database holds, gathered row by row. */
export class TagsInDatabase {
  readonly stored = new StoredTags();
  readonly foreignInside = new Foreign();
  readonly foreignOutside = new Foreign();
  /** The nodes outside the subgraph that domset tagged. */
  readonly outside = {
    elementIds: new ElementIds(),
    monitors: new IntList(),
    /** The places of those that have only a label. */
    untagged: new Set<number>(),
    propertyCount: 0,
    labelCount: 0,
  };
  /** Neither own nor foreign, until `claimBareLabels` has decided. */
  readonly bareLabels: BareLabel[] = [];
  /** Of all the nodes that have domset's tags, inside the subgraph or not. */
  readonly tagged = { nodes: 0, monitors: 0 };
  /** What `note` takes, as a Cypher expression on `n`. */
  readonly column: string;
  private readonly scheme: TagScheme;
  /** For each node of the subgraph, a bit for each of the labels that it has. */
  private labelBits = new IntList();

  constructor(scheme: TagScheme) {
    this.scheme = scheme;
    const labels = scheme.labels.map((label) => `n:${identifier(label)}`);
    this.column = `[${[...tagProperties(scheme.writePrefix), ...labels].join(", ")}]`;
  }

  hasLabel(node: number, index: number): boolean {
    return (Math.max(this.labelBits.at(node), 0) & (1 << index)) !== 0;
  }

  /** Node `order[n]` becomes node `n`. */
  renumber(order: Int32Array): void {
    this.stored.renumber(order);
    this.labelBits = this.labelBits.reordered(order);
  }

  /** `node` is -1 outside the subgraph. */
  note(node: number, elementId: string, values: unknown[]): void {
    let [present, fitting, labelBits, labelCount] = [0, 0, 0, 0];
    for (let tag = 0; tag < TAG_COUNT; tag++) {
      if (values[tag] === null) continue;
      values[tag] = plain(values[tag]);
      present++;
      if (fitsTag(tag, values[tag])) fitting++;
      if (node >= 0) this.stored.set(node, tag, values[tag]);
    }
    for (let mark = TAG_COUNT; mark < values.length; mark++) {
      if (!values[mark]) continue;
      labelBits |= 1 << (mark - TAG_COUNT);
      labelCount++;
    }
    if (present === 0 && labelCount === 0) return;
    if (node >= 0 && labelCount > 0) this.labelBits.set(node, labelBits);

    // domset writes all four at once. Under a prefix that it is known to use, someone may have removed one or two.
    const isOwn = fitting === present && present >= (this.scheme.recordedLabels ? 2 : TAG_COUNT);
    if (isOwn) this.tagged.nodes++;
    if (isOwn && values[0] === true) this.tagged.monitors++;
    if (!isOwn) {
      const misfit = values.findIndex((value, tag) => tag < TAG_COUNT && value !== null && !fitsTag(tag, value));
      const first = values.findIndex((value, mark) => (mark < TAG_COUNT ? value !== null : value));
      const { labels, recordedLabels } = this.scheme;
      const isBare =
        present === 0 && labels.every((label, at) => !values[TAG_COUNT + at] || recordedLabels?.includes(label));
      if (isBare) this.bareLabels.push({ elementId, isInside: node >= 0, mark: first, labelCount });
      else (node >= 0 ? this.foreignInside : this.foreignOutside).add(elementId, misfit >= 0 ? misfit : first);
    } else if (node < 0) {
      this.addOutside(elementId, values[0] === true, present, labelCount);
    }
  }

  addOutside(elementId: string, isMonitor: boolean, propertyCount: number, labelCount: number): void {
    const place = this.outside.elementIds.add(elementId);
    if (isMonitor) this.outside.monitors.push(place);
    if (propertyCount === 0) this.outside.untagged.add(place);
    this.outside.propertyCount += propertyCount;
    this.outside.labelCount += labelCount;
  }

  /** One pass over all nodes, but for those with any of `labelsDone`, whose tags came with the graph. */
  scan(
    transaction: Transaction,
    directory: NodeDirectory,
    labelsDone: readonly string[],
    context: Context,
  ): Promise<void> {
    const isLeft = labelsDone.length > 0 ? `NOT n${anyOf(labelsDone)} AND` : "";
    let done = 0;
    return eachRow(
      transaction.run(`MATCH (n) WHERE ${isLeft} ${hasTagOrLabel(this.scheme)} RETURN elementId(n), ${this.column}`),
      (record) => {
        if (done++ % 1024 === 0) context.progress({ stage: "Reading the present tags", done });
        this.note(directory.nodeAt(record.get(0)), record.get(0), record.get(1));
      },
    );
  }
}

/** A Cypher condition on `n`. */
export function hasTagOrLabel({ writePrefix, labels }: TagScheme): string {
  const hasTag = `coalesce(${tagProperties(writePrefix).join(", ")}) IS NOT NULL`;
  return labels.length > 0 ? `(${hasTag} OR n${anyOf(labels)})` : hasTag;
}
