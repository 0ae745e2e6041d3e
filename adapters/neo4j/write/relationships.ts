// The relationships of `writeRelationshipType`: which the database lacks, and which it should no longer have.

import { Reach } from "../../../src/problem/reach.js";
import type { Handled } from "../../../src/problem/rule-entry.js";
import type { CoverageRule, Problem, Rules } from "../../../src/problem/rules.js";
import { badInput } from "../../common/errors.js";
import type { RelationshipCounts } from "../../common/graph-source.js";
import { IntList } from "../../common/int-list.js";
import { observedPairCount } from "../../common/observed-pairs.js";
import { OWNER } from "../../common/own-marks.js";
import type { Tags } from "../../common/tags.js";
import { anyOf, whereFarEnd } from "../common/cypher.js";
import { MOST_RELATIONSHIPS, tooManyRelationships } from "../common/defaults.js";
import { eachRow, type Queries } from "../common/queries.js";
import type { NodeDirectory } from "../read/directory.js";
import { ElementIds } from "../read/element-ids.js";
import type { Subgraph } from "../read/subgraph.js";
import type { Step } from "./changes.js";
import type { Intended } from "./constraints.js";
import type { TagOptions } from "./ownership.js";
import { keyParameters, linkStatement, rowOf, unlinkStatement } from "./statements.js";

/** The solved set, and the type of the relationships that are to lead from its monitors to what they observe. */
interface Solved {
  readonly directory: NodeDirectory;
  readonly tags: Tags;
  readonly problem: Problem;
  readonly type?: string;
}

/** Relationships to delete. Their ends are given as indices into `elementIds`. */
class Surplus {
  readonly tails = new IntList();
  readonly heads = new IntList();
  /** 1 if it is a duplicate of a relationship that stays. */
  readonly isRepeat = new IntList();
}

export class RelationshipChanges {
  /** The relationships to create, by their ends: nodes of the subgraph. */
  private readonly tails = new IntList();
  private readonly heads = new IntList();
  private readonly surplus = new Map<string, Surplus>();
  private readonly elementIds = new ElementIds();
  private readonly prefix: string;
  private readonly solved: Solved | undefined;

  /** Undefined if the prefix has no relationships, and is to have none. */
  static async toWrite(
    database: Queries,
    { writePrefix, writeRelationshipType: type }: TagOptions,
    types: readonly string[],
    solved: Solved,
  ): Promise<RelationshipChanges | undefined> {
    const count = type === undefined ? 0 : observedPairCount(solved.tags, solved.problem.rules);
    if (count > MOST_RELATIONSHIPS) throw badInput(tooManyRelationships(count));
    return types.length > 0 ? RelationshipChanges.find(database, writePrefix, types, { ...solved, type }) : undefined;
  }

  /** Compares the prefix's relationships of `types` with `solved`. Without `solved`, all of them are to be deleted. */
  static find(
    database: Queries,
    prefix: string,
    types: readonly string[],
    solved?: Solved,
  ): Promise<RelationshipChanges> {
    return database.read(async (transaction) => {
      const changes = new RelationshipChanges(prefix, solved);
      for (const type of types) {
        const { compare, finish } = changes.comparison(type);
        // One row for each monitor, compared as it arrives, so that memory holds only the differences.
        const own = `[(a)-[r${anyOf([type])}]->(b) ${whereFarEnd("b", [], `r.${OWNER} = $prefix`)} | elementId(b)]`;
        const cypher = `MATCH (a) WITH a, ${own} AS observed WHERE size(observed) > 0 RETURN elementId(a), observed`;
        await eachRow(transaction.run(cypher, { prefix }), (record) => compare(record.get(0), record.get(1)));
        finish();
      }
      return changes;
    });
  }

  private constructor(prefix: string, solved: Solved | undefined) {
    this.prefix = prefix;
    this.solved = solved;
  }

  counts(): RelationshipCounts {
    const relationshipsDeleted = [...this.surplus.values()].reduce((sum, { tails }) => sum + tails.length, 0);
    return { relationshipsWritten: this.tails.length, relationshipsDeleted };
  }

  /** For the check of constraints. */
  links(): Intended["links"] {
    if (this.solved?.type === undefined) return undefined;
    const { type, tags, problem } = this.solved;
    return { type, created: this.tails.length, total: observedPairCount(tags, problem.rules) };
  }

  /** The nodes of the subgraph that gain or lose a relationship from a monitor. */
  changedTargets(): Set<number> {
    const losing = [...this.surplus.values()].flatMap(({ heads }) =>
      Array.from(heads.view(), (place) => this.solved?.directory.nodeAt(this.elementIds.at(place)) ?? -1),
    );
    return new Set([...this.heads.view(), ...losing]);
  }

  creation(subgraph: Subgraph): Step[] {
    const { solved, prefix, tails, heads } = this;
    if (solved?.type === undefined) return [];
    const { directory } = solved;
    const parametersFor = (places: Int32Array): Record<string, unknown> => {
      const groups = new Map<number, unknown[]>();
      for (const place of places) {
        const rows = groups.get(tails.at(place)) ?? [];
        groups.set(tails.at(place), rows);
        rows.push(rowOf(directory, heads.at(place)));
      }
      const links = Array.from(groups, ([tail, rows]) => ({ monitor: rowOf(directory, tail), rows }));
      return { prefix, links, ...keyParameters(directory) };
    };
    const elementIdsOf = (place: number): string[] => [tails, heads].map((end) => directory.elementIdOf(end.at(place)));
    const statement = linkStatement(solved.type, subgraph);
    return [{ ...statement, nodes: placesIn(tails), isOfRelationships: true, parametersFor, elementIdsOf }];
  }

  deletion(): Step[] {
    const { elementIds, prefix } = this;
    return Array.from(this.surplus, ([type, { tails, heads, isRepeat }]) => ({
      ...unlinkStatement(type),
      nodes: placesIn(tails),
      isOfRelationships: true,
      elementIdsOf: (place) => [tails, heads].map((end) => elementIds.at(end.at(place))),
      parametersFor: (places) => ({
        prefix,
        pairs: Array.from(places, (place) => [
          elementIds.at(tails.at(place)),
          elementIds.at(heads.at(place)),
          BigInt(isRepeat.at(place)),
        ]),
      }),
    }));
  }

  /** `compare` takes the relationships that one node has now. `finish` adds those of monitors that have none yet. */
  private comparison(type: string): { compare(tail: string, heads: readonly string[]): void; finish(): void } {
    const surplus = new Surplus();
    this.surplus.set(type, surplus);
    const drop = (tail: string, head: string, isRepeat: boolean): void => {
      surplus.tails.push(this.elementIds.add(tail));
      surplus.heads.push(this.elementIds.add(head));
      surplus.isRepeat.push(Number(isRepeat));
    };
    if (this.solved?.type !== type) {
      return {
        compare(tail, heads) {
          for (const head of heads) drop(tail, head, false);
        },
        finish() {},
      };
    }

    const { directory, tags, problem } = this.solved;
    // `minObservers` changes only the set, and not which relationships a set has.
    const { targets }: Handled<Rules, "targets" | "minObservers", CoverageRule> = problem.rules;
    const reach = new Reach(problem);
    const isDone = new Uint8Array(tags.occupied.length);
    /** For each target, the last monitor found to observe it, and the last found to have a relationship to it. */
    const [dueFrom, linkedFrom] = [0, 1].map(() => new Int32Array(isDone.length).fill(-1));
    const compareMonitor = (monitor: number, heads: readonly string[]): void => {
      isDone[monitor] = 1;
      // A monitor never has a relationship to itself.
      const due = reach
        .observedBy(monitor)
        .filter((node) => node !== monitor && targets?.[node] !== 0 && directory.isLocated(node));
      for (const node of due) dueFrom[node] = monitor;
      for (const head of heads) {
        const node = directory.nodeAt(head);
        if (dueFrom[node] === monitor && linkedFrom[node] !== monitor) linkedFrom[node] = monitor;
        else drop(directory.elementIdOf(monitor), head, dueFrom[node] === monitor);
      }
      for (const node of due.filter((one) => linkedFrom[one] !== monitor)) {
        this.tails.push(monitor);
        this.heads.push(node);
      }
    };
    return {
      compare(tail, heads) {
        const node = directory.nodeAt(tail);
        if (tags.occupied[node] !== 1) for (const head of heads) drop(tail, head, false);
        // A scan may give a node twice.
        else if (!isDone[node]) compareMonitor(node, heads);
      },
      finish() {
        for (let node = 0; node < isDone.length; node++) {
          if (tags.occupied[node] && !isDone[node] && directory.isLocated(node)) compareMonitor(node, []);
        }
      },
    };
  }
}

function placesIn({ length }: IntList): Int32Array {
  return new Int32Array(length).map((_, place) => place);
}
