import { ROLES } from "../../../src/problem/roles.js";
import type { Cleared } from "../../common/graph-source.js";
import { IntList } from "../../common/int-list.js";
import { ROLE_TAG, TAG_COUNT, type Tags, tagNames, tagValues } from "../../common/tags.js";
import type { StoredNode } from "../read/naming.js";
import type { GraphInDatabase } from "../read/read-graph.js";
import type { TagScheme, TagsInDatabase } from "../read/read-tags.js";
import type { Handover } from "./constraints.js";
import type { Kind, NodeStatements, Singly } from "./statements.js";
import { handoverStatement, keyParameters, rowOf } from "./statements.js";

/** One statement, and the nodes to run it for. */
export interface Step {
  readonly cypher: string;
  /** Absent if all its nodes must change in one transaction. */
  readonly singly?: Singly;
  readonly nodes: Int32Array;
  /** These nodes are monitors until this step. */
  readonly retiresMonitors?: boolean;
  /** If true, `nodes` holds indexes into a list of relationships instead. */
  readonly isOfRelationships?: boolean;
  parametersFor(nodes: Int32Array): Record<string, unknown>;
  /** The element ids of the nodes that the statement locks for one entry of `nodes`. */
  elementIdsOf(node: number): string[];
}

interface Group {
  readonly values: Record<string, boolean | bigint | string | null>;
  readonly rows: unknown[];
}

export class Changes {
  readonly leaving: Int32Array;
  private readonly monitors: Int32Array;
  private readonly others: Int32Array;
  private readonly graph: GraphInDatabase;
  private readonly tags: Tags;
  private readonly names: readonly string[];
  private readonly writeLabel: string | undefined;
  private propertyCount = 0;
  private labelCount = 0;

  constructor(graph: GraphInDatabase, tags: Tags, scheme: TagScheme, writeLabel: string | undefined) {
    this.graph = graph;
    this.tags = tags;
    this.writeLabel = writeLabel;
    this.names = tagNames(scheme.writePrefix, true);
    const { directory, tags: before } = graph;
    const [monitors, others, leaving] = [new IntList(), new IntList(), new IntList()];
    for (let node = 0; node < directory.ids.count; node++) {
      if (!directory.isLocated(node)) continue;
      const differing = this.differing(node);
      let wrongLabels = 0;
      for (let index = 0; index < scheme.labels.length; index++) {
        const isDue = scheme.labels[index] === writeLabel && tags.occupied[node] === 1;
        if (before.hasLabel(node, index) !== isDue) wrongLabels++;
      }
      if (differing === 0 && wrongLabels === 0) continue;
      for (let tag = 0; tag < this.names.length; tag++) this.propertyCount += (differing >> tag) & 1;
      this.labelCount += wrongLabels;
      (tags.occupied[node] ? monitors : before.stored.wasMonitor(node) ? leaving : others).push(node);
    }
    [this.monitors, this.others, this.leaving] = [monitors.view(), others.view(), leaving.view()];
  }

  /** New monitors come first and old ones go last, so that a write may stop after any commit. */
  steps(statements: NodeStatements, creation: readonly Step[], deletion: readonly Step[], handover: Handover): Step[] {
    const parametersFor = (nodes: Int32Array): Record<string, unknown> => this.parametersFor(nodes);
    const elementIdsOf = (node: number): string[] => [this.graph.directory.elementIdOf(node)];
    const ofNodes = { parametersFor, elementIdsOf };
    return [
      ...withHandover({ ...statements.monitor, ...ofNodes, nodes: this.monitors }, handover, this.writeLabel),
      ...creation,
      { ...statements.other, ...ofNodes, nodes: this.others },
      { ...statements.other, ...ofNodes, nodes: this.leaving, retiresMonitors: true },
      untagging(statements, this.graph.tags, this.names),
      ...deletion,
    ];
  }

  kinds(): Record<string, Kind> {
    const { directory, tags } = this.graph;
    const kinds = untagged(tags);
    for (const node of this.monitors) kinds[directory.elementIdOf(node)] = "monitor";
    for (const node of [...this.others, ...this.leaving]) kinds[directory.elementIdOf(node)] = "other";
    return kinds;
  }

  extent(): Cleared {
    const { outside } = this.graph.tags;
    return {
      nodeCount: this.monitors.length + this.others.length + this.leaving.length + outside.elementIds.count,
      propertyCount: this.propertyCount + outside.propertyCount,
      labelCount: this.labelCount + outside.labelCount,
    };
  }

  /** The monitors that come and go. */
  moves(): Record<"added" | "removed", StoredNode[]> {
    const {
      directory,
      tags: { outside, stored },
    } = this.graph;
    return {
      added: Array.from(
        this.monitors.filter((node) => !stored.wasMonitor(node)),
        (node) => directory.stored(node),
      ),
      removed: [
        ...Array.from(this.leaving, (node) => directory.stored(node)),
        ...Array.from(outside.monitors.view(), (place) => ({ elementId: outside.elementIds.at(place) })),
      ],
    };
  }

  /**
   * A bit for each tag to set or remove. `stored` has only the roles that domset wrote, so no value of the user's is
   * removed.
   */
  private differing(node: number): number {
    const { stored } = this.graph.tags;
    const losesRole = !this.tags.roles && stored.has(node, ROLE_TAG);
    return stored.differing(node, this.tags) | (Number(losesRole) << ROLE_TAG);
  }

  /** Nodes that need the same values share one map, so a row is little more than an id. */
  private parametersFor(nodes: Int32Array): Record<string, unknown> {
    const { tags, graph } = this;
    const { directory } = graph;
    const groups = new Map<number, Group>();
    for (const node of nodes) {
      const differing = this.differing(node);
      const values = (2 * tags.observers[node] + tags.core[node]) * ROLES.length + (tags.roles?.[node] ?? 0);
      const kind = values * 2 ** this.names.length + differing;
      const group = groups.get(kind) ?? { values: this.valuesFor(node, differing), rows: [] };
      groups.set(kind, group);
      group.rows.push(rowOf(directory, node));
    }
    return { groups: [...groups.values()], ...keyParameters(directory) };
  }

  private valuesFor(node: number, differing: number): Group["values"] {
    // The driver would send a number as a float.
    const values = tagValues(this.tags, node).map((value) => (typeof value === "number" ? BigInt(value) : value));
    const entries = this.names.map((name, tag) => [name, values[tag] ?? null]);
    return Object.fromEntries(entries.filter((_entry, tag) => (differing >> tag) & 1));
  }
}

/**
 * Splits the step of the new monitors. Those that take a unique label from old ones come last, and in one transaction,
 * so that every target always has a monitor with the label.
 */
export function withHandover(monitors: Step, handover: Handover, writeLabel = ""): Step[] {
  if (handover.takers.size === 0) return [monitors];
  const { cypher, nodes, parametersFor, elementIdsOf } = monitors;
  const isTaker = (node: number): boolean => handover.takers.has(elementIdsOf(node)[0]);
  const givers = [...handover.givers];
  return [
    { ...monitors, nodes: nodes.filter((node) => !isTaker(node)) },
    {
      cypher: handoverStatement(writeLabel, cypher),
      nodes: nodes.filter(isTaker),
      parametersFor: (takers) => ({ ...parametersFor(takers), givers }),
      elementIdsOf,
    },
  ];
}

export function untagged({ outside: { elementIds } }: TagsInDatabase): Record<string, Kind> {
  return Object.fromEntries(Array.from({ length: elementIds.count }, (_, place) => [elementIds.at(place), "untag"]));
}

/** Takes the tags off the nodes outside the subgraph. `names` include the role's. */
export function untagging(statements: NodeStatements, { outside }: TagsInDatabase, names: readonly string[]): Step {
  const groupOf = (places: Int32Array, tagCount: number): object => ({
    values: Object.fromEntries(names.slice(0, tagCount).map((name) => [name, null])),
    rows: [...places]
      .filter((place) => outside.tagCounts.at(place) === tagCount)
      .map((place) => outside.elementIds.at(place)),
  });
  return {
    ...statements.untag,
    nodes: new Int32Array(outside.elementIds.count).map((_, place) => place),
    elementIdsOf: (place) => [outside.elementIds.at(place)],
    // Grouped by how many tags a node has, since the server also counts the removal of a property that is not there.
    parametersFor: (places) => ({ groups: [TAG_COUNT + 1, TAG_COUNT, 0].map((count) => groupOf(places, count)) }),
  };
}
