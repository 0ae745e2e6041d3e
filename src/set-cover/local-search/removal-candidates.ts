import type { SearchState } from "./search-state.js";

/**
 * The chosen columns that become cheaper to remove once a given column is added, since it covers rows that depended on
 * them.
 */
export class RemovalCandidates {
  readonly columns: Int32Array;
  /**
   * By column: the weight of those rows. The caller must reset each candidate's value to 0 before the next `gather`.
   */
  readonly regained: SearchState["score"];
  private readonly state: SearchState;

  constructor(state: SearchState) {
    this.state = state;
    this.columns = new Int32Array(state.score.length);
    this.regained = state.score.slice().fill(0);
  }

  /**
   * Writes the candidates for `column` to the start of `columns`, and adds `sampled` unless that is -1. Returns their
   * count.
   */
  gather(column: number, sampled: number): number {
    const { columns, regained } = this;
    const { count, coverers, weight, rowsOf } = this.state;
    let found = 0;
    for (let entry = rowsOf.start[column], end = rowsOf.start[column + 1]; entry < end; entry++) {
      const row = rowsOf.nodes[entry];
      if (count[row] !== 1) continue;
      const candidate = coverers[row];
      if (regained[candidate] === 0) columns[found++] = candidate;
      regained[candidate] += weight[row];
    }
    if (sampled >= 0 && regained[sampled] === 0) columns[found++] = sampled;
    return found;
  }
}
