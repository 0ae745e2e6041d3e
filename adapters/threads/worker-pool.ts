import { availableParallelism } from "node:os";
import pLimit, { type LimitFunction } from "p-limit";
import type { Batch, Plan } from "../../src/plans/plan.js";
import { isExpendable, perform, type Task } from "../../src/tasks/registry.js";
import type { Clock } from "../../src/util/clock.js";
import type { Progress } from "../../src/util/work.js";
import { messageOf } from "../common/errors.js";
import type { Context } from "../common/graph-source.js";
import { clockOf, type Deadline, deadlineIn } from "./deadline.js";
import { InlineRunner } from "./drive.js";
import { loadHighs } from "./load-highs.js";
import { Thread } from "./thread.js";

// The next three are sizes of a batch, in arcs or entries.
/** A larger batch goes to worker threads, since one pass over it would hold up the caller's event loop. */
const MOST_FOR_THIS_THREAD = 1_200_000;
/** A smaller batch is not split among threads, since it is done before one has started. */
const FEWEST_TO_SHARE = 100_000;
/** An idle thread collects no garbage, so after a task this large it is ended to free its memory. */
const FEWEST_TO_RETIRE = 4_000_000;

/** How long past the deadline a task that cannot pause (see `isExpendable`) may run before its thread is ended. */
const GRACE_MILLIS = 150;
const MILLIS_BETWEEN_POLLS = 25;

export interface PoolOptions {
  readonly concurrency: number;
  readonly timeLimitMillis?: number;
  /** If true, an abort acts as the time limit does. Otherwise it ends the work at once, and `follow` rejects. */
  readonly finishesOnAbort?: boolean;
}

/** Runs one plan of the solver: light tasks on the caller's thread, and the others on worker threads. */
export class WorkerPool {
  readonly threads: number;
  readonly millisLeft: Clock;
  private readonly context: Context;
  private readonly finishesOnAbort: boolean;
  private readonly deadline: Deadline;
  private readonly runner: InlineRunner;
  private readonly limit: LimitFunction;
  private readonly idle: Thread[] = [];
  /** Includes those that are still starting, which must not outlive the plan either. */
  private readonly started: Promise<Thread | undefined>[] = [];
  private hasThreads = true;
  private isClosed = false;

  constructor(
    { concurrency, timeLimitMillis = Number.POSITIVE_INFINITY, finishesOnAbort = false }: PoolOptions,
    context: Context,
  ) {
    this.threads = Math.min(concurrency, availableParallelism());
    this.context = context;
    this.finishesOnAbort = finishesOnAbort;
    this.deadline = deadlineIn(timeLimitMillis);
    this.millisLeft = clockOf(this.deadline);
    this.runner = new InlineRunner(context.progress, finishesOnAbort ? undefined : context.signal);
    this.limit = pLimit(this.threads);
  }

  async follow<Result>(plan: Plan<Result>): Promise<Result> {
    const { signal } = this.context;
    const onAbort = (): unknown =>
      this.finishesOnAbort ? Atomics.store(this.deadline.isCancelled, 0, 1) : this.close();
    signal?.throwIfAborted();
    signal?.addEventListener("abort", onAbort);
    try {
      let step = plan.next([]);
      while (!step.done) step = plan.next(await this.run(step.value));
      return step.value;
    } finally {
      signal?.removeEventListener("abort", onAbort);
      await this.close();
    }
  }

  private async run({ tasks, size, isLong = false }: Batch): Promise<unknown[]> {
    const gainsByThreads = this.threads > 1 && tasks.length > 1 && (isLong || size >= FEWEST_TO_SHARE);
    const mustLeave = size > MOST_FOR_THIS_THREAD || tasks.some(isExpendable);
    if (gainsByThreads || mustLeave) {
      // Only the first task reports progress, or a progress bar would jump between them.
      const listener = (place: number) => (progress: Progress) => place === 0 && this.context.progress(progress);
      // In a short batch this thread takes the first task, which spares the wait for another to start.
      const joinsIn = !isLong && !mustLeave;
      return this.limit.map(tasks, (task, place) =>
        joinsIn && place === 0 ? this.runHere(task) : this.runOnThread(task, size, listener(place)),
      );
    }
    const outputs: unknown[] = [];
    for (const task of tasks) outputs.push(await this.runHere(task));
    return outputs;
  }

  private runHere(task: Task): Promise<unknown> {
    return this.runner.drive(perform(task, this.millisLeft, loadHighs));
  }

  private async runOnThread(task: Task, size: number, onProgress: (progress: Progress) => void): Promise<unknown> {
    if (isExpendable(task) && this.millisLeft() <= 0) return undefined;
    const thread = this.idle.pop() ?? (await this.startThread());
    if (!thread) return this.runHere(task);
    let overdueMillis = 0;
    const endIfOverdue = (): void => {
      if (this.millisLeft() <= 0) overdueMillis += MILLIS_BETWEEN_POLLS;
      if (overdueMillis > GRACE_MILLIS) void thread.end();
    };
    const watch = isExpendable(task) ? setInterval(endIfOverdue, MILLIS_BETWEEN_POLLS) : undefined;
    try {
      const output = await thread.perform({ task, deadline: this.deadline }, onProgress);
      clearInterval(watch);
      if (size >= FEWEST_TO_RETIRE || overdueMillis > GRACE_MILLIS) await thread.end();
      else this.idle.push(thread);
      return output;
    } catch (error) {
      clearInterval(watch);
      if (overdueMillis > GRACE_MILLIS) return undefined;
      throw error;
    }
  }

  private async startThread(): Promise<Thread | undefined> {
    const starting =
      this.hasThreads && !this.isClosed ? Thread.start().catch((error) => this.fallBackToThisThread(error)) : undefined;
    if (starting) this.started.push(starting);
    const thread = await starting;
    if (!this.isClosed) return thread;
    throw new Error("The work was ended before this task began.");
  }

  private fallBackToThisThread(error: unknown): undefined {
    this.hasThreads = false;
    this.context.warn(`No worker thread could start, so the solver runs on the calling thread (${messageOf(error)}).`);
  }

  private async close(): Promise<void> {
    this.isClosed = true;
    this.idle.length = 0;
    await Promise.all(this.started.map(async (thread) => (await thread)?.end()));
  }
}
