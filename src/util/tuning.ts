// The solver's tuning values, in one table as in CaDiCaL. They trade time against the size of the set and the strength
// of its bound. A change can alter which set a seed gives, but not whether that set is valid.

export const TUNING = {
  budget: {
    /** Units of work that count as one millisecond. More lets a method start a larger task when time is short. */
    workPerMilli: 80_000,
  },
} as const;
