import { parseLabels } from "../../../common/labels.js";
import { RECORD_LABEL } from "../../../common/own-marks.js";

export function hasRecordLabel(labels: unknown): boolean {
  // The first test spares nearly every node the second.
  return String(labels).includes(RECORD_LABEL) && parseLabels(labels).includes(RECORD_LABEL);
}

/** The run records in an export of a tagged database. As in that database, they are no nodes of the graph. */
export class RunRecords {
  private readonly ids = new Set<string>();

  /** Whether this node is one. */
  note(id: string, labels: unknown): boolean {
    if (!hasRecordLabel(labels)) return false;
    this.ids.add(id);
    return true;
  }

  isAtEnd(start: string, end: string): boolean {
    return this.ids.size > 0 && (this.ids.has(start) || this.ids.has(end));
  }
}
