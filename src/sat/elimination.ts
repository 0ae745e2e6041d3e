// Bounded variable elimination (Eén and Biere, 2005): resolves a variable away where that adds no clauses.

import { TUNING } from "../util/tuning.js";
import { type Assignment, type Clause, holds } from "./literals.js";

const { mostPairsToResolve, longestResolvent } = TUNING.sat;

export interface Simplified {
  /** The remaining clauses. They can be satisfied if, and only if, the original clauses can. */
  readonly clauses: Clause[];
  /** Extends a model of `clauses` to one of the original clauses, by setting the eliminated variables. */
  extend(assignment: Assignment): void;
}

export function eliminateVariables(given: readonly Clause[], variableCount: number): Simplified {
  const clauses: (Clause | undefined)[] = [];
  const occurrences: number[][] = Array.from({ length: 2 * variableCount }, () => []);
  const add = (clause: Clause): void => {
    for (const literal of clause) occurrences[literal].push(clauses.length);
    clauses.push(clause);
  };
  const clausesWith = (literal: number): Clause[] => {
    occurrences[literal] = occurrences[literal].filter((index) => clauses[index]);
    return occurrences[literal].map((index) => clauses[index] as Clause);
  };
  given.forEach(add);

  const eliminated: { variable: number; positiveClauses: Clause[] }[] = [];
  const pairsAt = (variable: number): number => occurrences[2 * variable].length * occurrences[2 * variable + 1].length;
  for (const variable of [...Array(variableCount).keys()].sort((a, b) => pairsAt(a) - pairsAt(b))) {
    const positiveClauses = clausesWith(2 * variable);
    const resolvents = resolve(positiveClauses, clausesWith(2 * variable + 1), variable);
    if (!resolvents) continue;
    for (const index of [...occurrences[2 * variable], ...occurrences[2 * variable + 1]]) clauses[index] = undefined;
    resolvents.forEach(add);
    eliminated.push({ variable, positiveClauses });
  }
  eliminated.reverse();
  return {
    clauses: clauses.filter((clause) => clause !== undefined),
    extend(assignment) {
      for (const { variable, positiveClauses } of eliminated) {
        assignment[variable] = 0;
        assignment[variable] = Number(!positiveClauses.every((clause) => clause.some((one) => holds(one, assignment))));
      }
    },
  };
}

function resolve(some: Clause[], others: Clause[], variable: number): Clause[] | undefined {
  if (some.length * others.length > mostPairsToResolve) return undefined;
  const resolvents: Clause[] = [];
  for (const one of some) {
    for (const other of others) {
      if (one.length + other.length - 2 > longestResolvent) return undefined;
      if (one.some((literal) => literal >> 1 !== variable && other.includes(literal ^ 1))) continue;
      const joined = [...one, ...other.filter((literal) => !one.includes(literal))];
      if (resolvents.push(joined.filter((literal) => literal >> 1 !== variable)) > some.length + others.length) {
        return undefined;
      }
    }
  }
  return resolvents;
}
