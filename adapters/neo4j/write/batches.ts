// Commits steps in their order: all in one transaction if they are small, and otherwise in batches.
import pLimit from "p-limit";
import type { Context } from "../../common/graph-source.js";
import { DEFAULT_BATCH_SIZE } from "../common/defaults.js";
import type { Transaction } from "../common/queries.js";
import { isTooLarge } from "../common/server-errors.js";
import { totalCount } from "../common/values.js";
import type { Step } from "./changes.js";
import { HoldLostError, type IdHold } from "./id-hold.js";
import type { WriteLock } from "./lock.js";

export interface BatchOptions {
  readonly concurrency: number;
  readonly batchSize?: number;
}

/** Of monitors that are about to be retired in this transaction, those that can go. */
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
  /** Of what has been committed. */
  readonly tally: Tally = { ...NOTHING };
  readonly total: number;
  /** What `total` counts. */
  readonly unit: "node" | "change";
  private readonly steps: readonly Step[];
  private readonly safeguards: Safeguards;
  private readonly concurrency: number;
  private readonly context: Context;
  private size: number;
  private retireFilter: RetireFilter | undefined;

  constructor(steps: readonly Step[], safeguards: Safeguards, options: BatchOptions, context: Context) {
    this.steps = steps.filter(({ nodes }) => nodes.length > 0);
    this.total = steps.reduce((sum, { nodes }) => sum + nodes.length, 0);
    this.unit = this.steps.some((step) => step.isOfRelationships) ? "change" : "node";
    this.safeguards = safeguards;
    this.concurrency = options.concurrency;
    this.size = options.batchSize ?? DEFAULT_BATCH_SIZE;
    this.context = context;
  }

  async commitAll(): Promise<void> {
    if (this.total === 0 || (this.total <= this.size && (await this.commit(this.steps)))) return;
    for (const step of this.steps) await this.inBatches(step);
  }

  private async inBatches(step: Step): Promise<void> {
    // Two transactions at once could each count on a monitor that the other retires. A relationship locks both of its
    // nodes, so two that write relationships would deadlock at a hub.
    const limit = pLimit(step.retiresMonitors || step.isOfRelationships ? 1 : this.concurrency);
    const shares: Int32Array[] = [];
    for (let from = 0; from < step.nodes.length; from += this.size) {
      shares.push(step.nodes.subarray(from, from + this.size));
    }
    // All batches under way end before an error is passed on, so that the tally is true.
    const failures: unknown[] = [];
    const commitShare = async (share: Int32Array): Promise<void> => {
      for (let from = 0; from < share.length && failures.length === 0; ) {
        const nodes = share.subarray(from, from + this.size);
        if (await this.commit([{ ...step, nodes }])) from += nodes.length;
      }
    };
    await limit.map(shares, (share) => commitShare(share).catch((error: unknown) => failures.push(error)));
    if (failures.length > 0) throw failures[0];
  }

  /** False if that was too much for the server, and batches are now smaller. */
  private async commit(steps: readonly Step[]): Promise<boolean> {
    const count = steps.reduce((sum, { nodes }) => sum + nodes.length, 0);
    const canShrink = (error: unknown): boolean => count > 1 && isTooLarge(error);
    this.context.progress({ stage: "Writing to Neo4j", done: this.tally.done, total: this.total });
    if (steps.some((step) => step.retiresMonitors)) this.retireFilter ??= await this.safeguards.makeRetireFilter?.();
    const { lease } = this.safeguards;
    let tallies: Tally[] = [];
    try {
      await lease.write(async (transaction) => {
        const earlier = tallies;
        tallies = (await this.run(transaction, steps)).map((tally, step) => afterRepeat(earlier[step], tally));
      }, canShrink);
      for (const tally of tallies)
        for (const key of Object.keys(tally) as (keyof Tally)[]) this.tally[key] += tally[key];
      return true;
    } catch (error) {
      // Only a run that still has its lease may start again.
      if (error instanceof HoldLostError) await lease.write(async () => {});
      if (!canShrink(error)) throw error;
      this.size = Math.min(this.size, Math.ceil(count / 2));
      this.context.warn("A batch was too much for the server's memory or time, so smaller ones were written.");
      return false;
    }
  }

  /** Gives a tally for each step. */
  private async run(transaction: Transaction, steps: readonly Step[]): Promise<Tally[]> {
    const tallies: Tally[] = [];
    let server: string | undefined;
    for (const step of steps) {
      const tally = { ...NOTHING };
      tallies.push(tally);
      const nodes =
        step.retiresMonitors && this.retireFilter ? await this.retireFilter(transaction, step.nodes) : step.nodes;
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

/** If only the answer to its commit was lost, the earlier attempt made the changes that the repeat finds done. */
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
