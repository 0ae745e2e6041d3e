import type { Context } from "../../common/graph-source.js";
import { IntList } from "../../common/int-list.js";
import { fitsTag, isRole, ROLE_TAG, StoredTags, TAG_COUNT } from "../../common/tags.js";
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
  /**
   * Those of the labels that the run record lists. Absent unless it says that domset has written tags under this
   * prefix.
   */
  readonly recordedLabels?: readonly string[];
  /** If true, a role beside the other tags is domset's. Otherwise a property of that name is the user's. */
  readonly hasRoles?: boolean;
  /** This run writes roles, so a property of the user's with that name is in its way. */
  readonly writesRoles?: boolean;
}

/**
 * A mark is an index into a node's four tags, then its role, then the labels of the scheme. This is the first label's.
 */
export const FIRST_LABEL = ROLE_TAG + 1;

/**
 * How many tags a node must have for them to count as domset's. It writes all at once, but on Spark may leave out the
 * core's.
 */
export function fewestOwnTags({ recordedLabels }: TagScheme): number {
  return recordedLabels ? TAG_COUNT - 1 : TAG_COUNT;
}

/**
 * The labels that domset may have put on a monitor: those that the record lists or, without one, that the options name.
 */
export function earlierLabels({ labels, recordedLabels = labels }: TagScheme): readonly string[] {
  return labels.filter((label) => recordedLabels.includes(label));
}

/**
 * A node with no tag, and with a label that the run record lists. It may be a monitor whose properties were replaced.
 */
export interface BareLabel {
  readonly elementId: string;
  readonly isInside: boolean;
  /** The mark of its first label. See `FIRST_LABEL`. */
  readonly mark: number;
  readonly labelCount: number;
}

/** Counts the nodes with a property or label that has one of domset's names, but that domset did not write. */
class Foreign {
  count = 0;
  /** The first such node, and the mark that it has. See `FIRST_LABEL`. */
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
  /**
   * The subgraph's nodes with a property of the user's under the role's name. Counted only if this run writes roles.
   */
  readonly foreignRoles = new Foreign();
  /** The nodes outside the subgraph that domset tagged. */
  readonly outside = {
    elementIds: new ElementIds(),
    monitors: new IntList(),
    /**
     * How many tags to remove from each: 0 if it has only a label, 5 if it has a role that domset wrote, and otherwise
     * 4.
     */
    tagCounts: new IntList(),
    propertyCount: 0,
    labelCount: 0,
  };
  /** Neither own nor foreign, until `claimBareLabels` has decided. */
  readonly bareLabels: BareLabel[] = [];
  /** Counts of the nodes that have domset's tags, inside the subgraph or not. */
  readonly tagged = { nodes: 0, monitors: 0 };
  /** What `note` takes, as a Cypher expression on `n`. */
  readonly column: string;
  private readonly scheme: TagScheme;
  /** For each node of the subgraph, a bit for each of the labels that it has. */
  private labelBits = new IntList();

  constructor(scheme: TagScheme) {
    this.scheme = scheme;
    const labels = scheme.labels.map((label) => `n:${identifier(label)}`);
    this.column = `[${[...tagProperties(scheme.writePrefix, true), ...labels].join(", ")}]`;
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
    for (let mark = FIRST_LABEL; mark < values.length; mark++) {
      if (!values[mark]) continue;
      labelBits |= 1 << (mark - FIRST_LABEL);
      labelCount++;
    }
    const isRoleInWay = node >= 0 && this.scheme.writesRoles === true && values[ROLE_TAG] !== null;
    if (present === 0 && labelCount === 0 && !isRoleInWay) return;
    if (node >= 0 && labelCount > 0) this.labelBits.set(node, labelBits);

    const isOwn = fitting === present && present >= fewestOwnTags(this.scheme);
    if (isOwn) this.tagged.nodes++;
    if (isOwn && values[0] === true) this.tagged.monitors++;
    const hasOwnRole = isOwn && this.scheme.hasRoles === true && isRole(values[ROLE_TAG]);
    if (hasOwnRole && node >= 0) this.stored.set(node, ROLE_TAG, values[ROLE_TAG]);
    if (isRoleInWay && !hasOwnRole) this.foreignRoles.add(elementId, ROLE_TAG);
    if (isOwn && node < 0) this.addOutside(elementId, values[0] === true, present, this.ownLabels(values), hasOwnRole);
    if (!isOwn && present + labelCount > 0) this.noteUnowned(node >= 0, elementId, values, labelCount);
  }

  /**
   * How many labels domset put on a node with its tags. It labels only monitors, so a label on any other node is the
   * user's.
   */
  private ownLabels(values: readonly unknown[]): number {
    if (values[0] === false) return 0;
    return earlierLabels(this.scheme).filter((label) => values[FIRST_LABEL + this.scheme.labels.indexOf(label)]).length;
  }

  private noteUnowned(isInside: boolean, elementId: string, values: readonly unknown[], labelCount: number): void {
    const misfit = values.findIndex((value, tag) => tag < TAG_COUNT && value !== null && !fitsTag(tag, value));
    const first = values.findIndex((value, mark) => (mark < TAG_COUNT ? value !== null : mark >= FIRST_LABEL && value));
    const { labels, recordedLabels } = this.scheme;
    const isBare =
      first >= FIRST_LABEL && labels.every((label, at) => !values[FIRST_LABEL + at] || recordedLabels?.includes(label));
    if (isBare) this.bareLabels.push({ elementId, isInside, mark: first, labelCount });
    else (isInside ? this.foreignInside : this.foreignOutside).add(elementId, misfit >= 0 ? misfit : first);
  }

  addOutside(elementId: string, isMonitor: boolean, propertyCount: number, labelCount: number, hasRole = false): void {
    const place = this.outside.elementIds.add(elementId);
    if (isMonitor) this.outside.monitors.push(place);
    this.outside.tagCounts.set(place, propertyCount === 0 ? 0 : TAG_COUNT + Number(hasRole));
    this.outside.propertyCount += propertyCount + Number(hasRole);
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
export function hasTagOrLabel({ writePrefix, labels, writesRoles }: TagScheme): string {
  const hasTag = `coalesce(${tagProperties(writePrefix, writesRoles).join(", ")}) IS NOT NULL`;
  return labels.length > 0 ? `(${hasTag} OR n${anyOf(labels)})` : hasTag;
}
