// A Lagrangian bound on the rest. Any multipliers y ≥ 0 on the rows give one: Σ y − Σ max(0, load − cost), where a
// column's load is the sum of y over its rows. They start from the messages of belief propagation. Each round then
// raises those of rows whose columns all have room, and lowers the others.
import type { Checkpoint } from "../connect/cluster.js";
import { double } from "../connect/sql.js";
import { MESSAGE_UNIT, X } from "./decimation.js";
import type { Rest } from "./rest.js";
import type { Rounds } from "./rounds.js";

/** A typical cost, in the integers that are summed here. Costs are rounded down, which keeps the bound valid. */
const UNIT = 2 ** 20;
const LARGEST = 2 ** 32;
const UPDATES = 3;
/** How sharply a column's use rises with its load, and how far a multiplier follows its row's use. */
const STEEPNESS = 8;
const STEP = 0.3;
/** The multipliers are tried at each of these scales, in tenths. */
const SCALES = [7, 8, 9, 10, 11, 12, 14];

/** `rest` must hold the messages of belief propagation. */
export async function boundOf(rounds: Rounds, rest: Rest): Promise<number> {
  const { costs } = rounds.graph.rules;
  const perUnit = (costs?.typical ?? 1) / UNIT;
  const price = costs ? `CAST(least(cost / ${double(perUnit * (1 + 1e-12))}, ${LARGEST}D) AS BIGINT)` : `${UNIT}L`;
  const save = async (entries: string, y: string, replaces?: Checkpoint): Promise<Checkpoint> => {
    const byRow = await rounds.overRows(entries, { total: "sum(term)", size: "count(1)", cheapest: "min(price)" });
    const sql = `SELECT r, c, price, isFirst, least(CAST(${y} AS BIGINT), cheapest) AS y FROM (${byRow})`;
    return rounds.run({ stage: "Bounding", rest, replaces }, sql, {});
  };

  let saved = await save(
    `SELECT r, c, isFirst, ${price} AS price, u AS term FROM (${rest.sql})`,
    `total / size * ${double(UNIT / MESSAGE_UNIT / X)}`,
  );
  for (let update = 0; update < UPDATES; update++) {
    const loaded = rounds.overColumns(`SELECT * FROM ${saved.table}`, { load: "sum(y)" });
    const use = `CAST(${UNIT} / (1 + 3 * pow(price / greatest(load, 1), ${STEEPNESS})) AS BIGINT)`;
    const factor = `least(2, pow(greatest(total, 1) / ${UNIT}, ${double(-STEP)}))`;
    saved = await save(`SELECT r, c, isFirst, price, y, ${use} AS term FROM (${loaded})`, `y * ${factor}`, saved);
  }

  const values = SCALES.map((scale) => `sum(${scale} * own - greatest(${scale} * load - 10 * price, 0))`);
  const [{ tenths }] = await rounds.cluster.rows<{ tenths: bigint }>(
    `SELECT greatest(0L, ${values.join(", ")}) AS tenths FROM (
       SELECT sum(y) AS load, sum(IF(isFirst, y, 0)) AS own, min(price) AS price FROM ${saved.table} GROUP BY c)`,
  );
  await rounds.cluster.discard(saved);
  return (Number(tenths) / 10) * perUnit;
}
