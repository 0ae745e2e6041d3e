// Belief-propagation decimation (Habibulla, Zhao and Zhou, arXiv:1505.03537) in few large steps, with synchronous
// sweeps.
// Messages are logarithms in fixed point. Sums of integers do not depend on their order, so neither does the set on how
// Spark cuts up the work, or does part of it again.
import { double } from "../connect/sql.js";
import type { Rest } from "./rest.js";
import type { Rounds } from "./rounds.js";
import { type Rider, simplify } from "./simplify.js";

/** The inverse temperature, for a typical cost. */
export const X = 8;
/** Of a message: `p` is −ln(1 − p[c→r]), and `u` is −ln u[r→c]. */
export const MESSAGE_UNIT = 2 ** 24;
const LARGEST_FIELD = 30;
const SMALLEST_U = 1e-9;
/** Added to the field of a previous monitor. More would move fewer monitors, but keep more of a poor set. */
const PREVIOUS_BONUS = 2;

const FIRST_SWEEPS = 7;
const SWEEPS_PER_STEP = 2;
/** The columns that a step considers have as many entries as this share of the rows. */
const STEP_SHARE = 0.11;
/** A column is passed over if a likelier one has more than one in this many of its rows. */
const ROWS_PER_OVERLAP = 10;
/** A score is a level of likelihood, and below that a hash that breaks ties. */
const TIES = 2 ** 16;
const LEVELS_PER_LOG = 128;

export class Decimation {
  private readonly rounds: Rounds;
  private readonly seed: number;
  private sweeps = 0;

  constructor(rounds: Rounds, seed: number) {
    this.rounds = rounds;
    this.seed = seed;
  }

  /** Sweeps and removes leaves, but does not decimate, so what it places is still part of a minimum set. */
  async settle(from: Rest): Promise<Rest> {
    let rest = from;
    while (this.sweeps < FIRST_SWEEPS && !this.rounds.fits(rest)) rest = await this.sweep(rest);
    return rest;
  }

  /** Decimates until the rest fits the client. */
  async decimate(from: Rest): Promise<Rest> {
    let [rest, share] = [from, STEP_SHARE];
    while (!this.rounds.fits(rest)) {
      const { rows } = rest;
      rest = await this.sweep(rest, await this.threshold(rest, share * rows));
      for (let sweep = 1; sweep < SWEEPS_PER_STEP && !this.rounds.fits(rest); sweep++) rest = await this.sweep(rest);
      // Where the likeliest columns crowd together, few of them are taken, and a step must look further.
      share = rows - rest.rows < (STEP_SHARE / 2) * rows ? 2 * share : Math.max(STEP_SHARE, share / 2);
    }
    return rest;
  }

  /** With `threshold`, it first occupies the columns that scored as much in the last sweep. */
  private sweep(rest: Rest, threshold?: number): Promise<Rest> {
    const { costs, previous } = this.rounds.graph.rules;
    const unit = double(MESSAGE_UNIT);
    const price = costs ? `cost * ${double(X / costs.typical)}` : double(X);
    const field = `(sumOfU / ${unit} - ${price}${previous ? ` + IF(previous, ${PREVIOUS_BONUS}, 0)` : ""})`;
    const level = `floor(${LEVELS_PER_LOG} * signum(${field}) * log1p(abs(${field})))`;
    // A leaf that this round drops sends no message.
    const counts = costs || previous ? "true" : "isShared";
    const newU = `-ln(greatest(-expm1((p - coalesce(sumOfP, p)) / ${unit}), ${double(SMALLEST_U)}))`;
    // The messages of longer rows oscillate unless damped more. The value is rounded so that Spark reuses its compiled
    // code.
    const rowsPerEntry = rest.rows / rest.entries;
    const damping = Math.round(20 * Math.min(Math.max(1 - 1.2 * Math.sqrt(rowsPerEntry), 0.5), 0.9)) / 20;
    const rider: Rider = {
      start: this.sweeps++ === 0 ? { u: `${Math.round(0.7 * X * rowsPerEntry * MESSAGE_UNIT)}` } : undefined,
      ofColumn: { sumOfU: "sum(u)", overlaps: threshold !== undefined && "count_if(isBeaten)" },
      picks: threshold === undefined ? "false" : `(score >= ${threshold} AND ${ROWS_PER_OVERLAP} * overlaps <= size)`,
      toRow: {
        u: "u",
        p: `CAST(${unit} * log1p(exp(least(${field} - u / ${unit}, ${LARGEST_FIELD}))) AS INT)`,
        score: `CAST(${level} * ${TIES} + pmod(xxhash64(${this.seed}L, c), ${TIES}) AS INT)`,
      },
      ofRow: { sumOfP: `sum(IF(${counts}, p, NULL))`, bestScore: `max(IF(${counts}, score, NULL))` },
      kept: {
        u: `CAST(${double(damping)} * u + ${double((1 - damping) * MESSAGE_UNIT)} * ${newU} AS INT)`,
        score: "score",
        isBeaten: "coalesce(score < bestScore, false)",
      },
    };
    return simplify(this.rounds, rest, { stage: "Decimating", sparesPrevious: true, rider });
  }

  /** The score above which the columns have about this many entries. The likeliest column always reaches it. */
  private async threshold(rest: Rest, entries: number): Promise<number> {
    const levels = await this.rounds.cluster.rows<{ top: number; size: bigint }>(
      `SELECT max(score) AS top, count(1) AS size FROM (${rest.sql}) GROUP BY shiftright(score, ${Math.log2(TIES)})`,
    );
    let wanted = entries;
    for (const { top, size } of levels.sort((one, other) => other.top - one.top)) {
      const share = wanted / Number(size);
      if (share < 1) return Math.min(top, Math.floor((Math.floor(top / TIES) + 1 - share) * TIES));
      wanted -= Number(size);
    }
    return -(2 ** 31 - 1);
  }
}
