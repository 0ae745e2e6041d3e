// Every procedure. The commands, their flags and their help follow from this table.
import { clear } from "./clear.js";
import { estimate } from "./estimate.js";
import { inspect } from "./inspect.js";
import { report } from "./report.js";
import { sets } from "./sets.js";
import { stats } from "./stats.js";
import { stream } from "./stream.js";
import { verify } from "./verify.js";
import { write } from "./write.js";

/** In the order of the help. The tests run its examples in this order, so one may use what an earlier one wrote. */
export const PROCEDURES = { stream, stats, write, verify, sets, estimate, clear, report, inspect };

export type ProcedureName = keyof typeof PROCEDURES;
export type ResultOf<Name extends ProcedureName> = Awaited<ReturnType<(typeof PROCEDURES)[Name]["run"]>>;
