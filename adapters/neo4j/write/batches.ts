// Commits steps in their order: all in one transaction if they are small, and otherwise in batches. Beside other
// writers, each change is committed singly.
import type { Context } from "../../common/graph-source.js";
import { DEFAULT_BATCH_SIZE } from "../common/defaults.js";
import type { Row, Transaction } from "../common/queries.js";
import { isTooLarge } from "../common/server-errors.js";
import { plain, totalCount } from "../common/values.js";
import type { Step } from "./changes.js";
import { HoldLostError, type IdHold } from "./id-hold.js";
import type { WriteLock } from "./lock.js";
import { LockConflictError, type Neighbours } from "./neighbours.js";
import type { Statement } from "./statements.js";

/** The most changes that one statement commits singly. They share its time limit and its retries. */
const MOST_SINGLE_COMMITS = 250;

export interface BatchOptions {
  readonly concurrency: number;
  readonly batchSize?: number;
  /** These steps are not the whole write. */
  readonly isPart?: boolean;
}

/** Of the monitors that this transaction is about to retire, gives those that no target still depends on. */
export type RetireFilter = (transaction: Transaction, monitors: Int32Array) => Promise<Int32Array>;

export interface Safeguards {
  readonly lease: WriteLock;
  readonly hold?: IdHold;
  /** Called once, as late as can be, if monitors are to be retired. */
  readonly makeRetireFilter?: () => Promise<RetireFilter>;
}

const NOTHING = {
  done: 0,
  missing: 0,
  kept: 0,
  properties: 0,
  labels: 0,
  relationshipsWritten: 0,
  relationshipsDeleted: 0,
};
export type Tally = typeof NOTHING;

export class Batches {
  /** Counts only what has been committed. */
  readonly tally: Tally = { ...NOTHING };
  readonly total: number;
  /** What `total` counts. */
  readonly unit: "node" | "change";
  private readonly steps: readonly Step[];
  private readonly safeguards: Safeguards;
  private readonly concurrency: number;
  private readonly context: Context;
  /** The user has set a `batchSize` that holds the whole write, and so has asked for one transaction. */
  private readonly wantsOneTransaction: boolean;
  private size: number;
  private retireFilter: RetireFilter | undefined;

  constructor(steps: readonly Step[], safeguards: Safeguards, options: BatchOptions, context: Context) {
    this.steps = steps.filter(({ nodes }) => nodes.length > 0);
    this.total = steps.reduce((sum, { nodes }) => sum + nodes.length, 0);
    this.unit = this.steps.some((step) => step.isOfRelationships) ? "change" : "node";
    this.safeguards = safeguards;
    this.concurrency = options.concurrency;
    this.size = options.batchSize ?? DEFAULT_BATCH_SIZE;
    this.wantsOneTransaction = !options.isPart && this.total <= (options.batchSize ?? 0);
    this.context = context;
  }

  async commitAll(): Promise<void> {
    if (this.total === 0) return;
    const { lease } = this.safeguards;
    await lease.lockNodes?.([
      ...new Set(this.steps.flatMap((step) => Array.from(step.nodes, step.elementIdsOf).flat())),
    ]);
    if (this.total <= this.size) {
      const neighbours = this.wantsOneTransaction ? undefined : lease.neighbours;
      if (!(await neighbours?.areWriting()) && (await this.commit(this.steps, neighbours))) return;
    }
    for (const step of this.steps) await this.inBatches(step);
  }

  private async inBatches(step: Step): Promise<void> {
    const { singly } = step;
    if (!singly) {
      await this.commit([step], undefined);
      return;
    }
    const { neighbours } = this.safeguards.lease;
    // Two transactions at once could each count on a monitor that the other retires. A relationship locks both of its
    // nodes, so two that write relationships would deadlock at a hub.
    const width = step.retiresMonitors || step.isOfRelationships ? 1 : this.concurrency;
    const left = [step.nodes];
    const take = (most: number): Int32Array => {
      const nodes = left.shift() as Int32Array;
      if (nodes.length > most) left.unshift(nodes.subarray(most));
      return nodes.subarray(0, most);
    };
    while (left.length > 0) {
      if (neighbours && (await neighbours.areWriting())) {
        const nodes = take(Math.min(this.size, MOST_SINGLE_COMMITS));
        if (!(await this.commitSingly({ ...step, nodes, singly }, neighbours))) left.unshift(nodes);
        continue;
      }
      const shares: Int32Array[] = [];
      while (shares.length < width && left.length > 0) shares.push(take(this.size));
      // All batches under way end before an error is passed on, so that the tally is true.
      const ends = await Promise.allSettled(shares.map((nodes) => this.commit([{ ...step, nodes }], neighbours)));
      for (const end of ends) if (end.status === "rejected") throw end.reason;
      left.unshift(...shares.filter((_, place) => ends[place].status === "fulfilled" && !ends[place].value));
    }
  }

  /** False if it must be tried again: it was too large for the server, or was rolled back for one of `neighbours`. */
  private commit(steps: readonly Step[], neighbours: Neighbours | undefined): Promise<boolean> {
    return this.attempt(steps, "Writing to Neo4j", async (canShrink) => {
      let tallies: Tally[] = [];
      await this.safeguards.lease.write(async (transaction) => {
        const [earlier, work] = [tallies, this.run(transaction, steps)];
        const repeat = await (neighbours?.unlessInTheWay(work) ?? work);
        tallies = repeat.map((tally, step) => afterRepeat(earlier[step], tally));
      }, canShrink);
      for (const tally of tallies) this.count(tally);
    });
  }

  private commitSingly(step: Step & Statement, neighbours: Neighbours): Promise<boolean> {
    return this.attempt([step], "Writing to Neo4j, beside other writers", async (canShrink) => {
      const { lease, hold } = this.safeguards;
      const { cypherWith, preview } = step.singly;
      const { nodes, parameters, expected } = await lease.write(async (transaction) => {
        const nodes = await this.withoutNeededMonitors(transaction, step);
        const parameters = step.parametersFor(nodes);
        return { nodes, parameters, expected: (await transaction.run(preview, parameters)).records };
      });
      /** Keyed by the id of the change, since a retry returns some rows again. */
      const tallies = new Map<string, Tally>();
      const use = (row: Row): void => {
        const [done, properties, labels, relationshipsWritten, relationshipsDeleted] = [1, 2, 3, 4, 5].map((column) =>
          Number(plain(row.get(column))),
        );
        const tally = { ...NOTHING, done, properties, labels, relationshipsWritten, relationshipsDeleted };
        if (!tallies.has(row.get(0))) tallies.set(row.get(0), tally);
      };
      const confirm = async (server: string | undefined): Promise<void> => hold?.confirm(server);
      const before = this.tally.done;
      try {
        const hasAllRows = await neighbours.writeSingly({ cypherWith, parameters, use, confirm }, canShrink);
        if (!hasAllRows) {
          tallies.clear();
          expected.forEach(use);
        }
      } catch (error) {
        // These changes will be sent again in smaller batches, and counted then.
        if (canShrink(error)) tallies.clear();
        throw error;
      } finally {
        for (const tally of tallies.values()) this.count(tally);
      }
      const found = this.tally.done - before;
      const [kept, missing] = [step.nodes.length - nodes.length, step.isOfRelationships ? 0 : nodes.length - found];
      this.count({ ...NOTHING, done: step.nodes.length - found, kept, missing });
    });
  }

  private async attempt(
    steps: readonly Step[],
    stage: string,
    write: (canShrink: (error: unknown) => boolean) => Promise<void>,
  ): Promise<boolean> {
    const count = steps.reduce((sum, { nodes }) => sum + nodes.length, 0);
    const canSplit = count > 1 && (steps.length > 1 || steps[0].singly !== undefined);
    const canShrink = (error: unknown): boolean => canSplit && isTooLarge(error);
    this.context.progress({ stage, done: this.tally.done, total: this.total });
    if (steps.some((step) => step.retiresMonitors)) this.retireFilter ??= await this.safeguards.makeRetireFilter?.();
    try {
      await write(canShrink);
      return true;
    } catch (error) {
      if (error instanceof LockConflictError) return false;
      // The empty write throws if the lease is lost too. Only a run that still has it may read again.
      if (error instanceof HoldLostError) await this.safeguards.lease.write(async () => {});
      if (!canShrink(error)) throw error;
      this.size = Math.min(this.size, Math.ceil(count / 2));
      this.context.warn("A batch was too much for the server's memory or time, so smaller ones were written.");
      return false;
    }
  }

  private count(tally: Tally): void {
    for (const key of Object.keys(tally) as (keyof Tally)[]) this.tally[key] += tally[key];
  }

  private async withoutNeededMonitors(transaction: Transaction, { nodes, retiresMonitors }: Step): Promise<Int32Array> {
    return retiresMonitors && this.retireFilter ? this.retireFilter(transaction, nodes) : nodes;
  }

  /** Gives a tally for each step. */
  private async run(transaction: Transaction, steps: readonly Step[]): Promise<Tally[]> {
    const tallies: Tally[] = [];
    let server: string | undefined;
    for (const step of steps) {
      const tally = { ...NOTHING };
      tallies.push(tally);
      const nodes = await this.withoutNeededMonitors(transaction, step);
      const result = await transaction.run(step.cypher, step.parametersFor(nodes));
      const { propertiesSet, labelsAdded, labelsRemoved, relationshipsCreated, relationshipsDeleted } =
        result.summary.counters.updates();
      server = result.summary.server.address;
      tally.done += step.nodes.length;
      tally.relationshipsWritten += relationshipsCreated;
      tally.relationshipsDeleted += relationshipsDeleted;
      if (step.isOfRelationships) continue;
      tally.kept += step.nodes.length - nodes.length;
      tally.missing += nodes.length - totalCount(result);
      tally.properties += propertiesSet;
      tally.labels += labelsAdded + labelsRemoved;
    }
    await this.safeguards.hold?.confirm(server);
    return tallies;
  }
}

/**
 * The tally of a batch that was sent twice. If only the answer to the first commit was lost, the first attempt made the
 * changes, and the second finds them done.
 */
function afterRepeat(earlier: Tally | undefined, repeat: Tally): Tally {
  if (!earlier) return repeat;
  const most = (key: keyof Tally): number => Math.max(earlier[key], repeat[key]);
  return {
    // Setting a property again counts, but removing it again does not, and then the node seems to be missing.
    ...(repeat.properties > 0 ? repeat : earlier),
    kept: repeat.kept,
    labels: most("labels"),
    relationshipsWritten: most("relationshipsWritten"),
    relationshipsDeleted: most("relationshipsDeleted"),
  };
}
