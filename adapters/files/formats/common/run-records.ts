import { parseLabels } from "../../../common/labels.js";
import { RECORD_LABEL } from "../../../common/own-marks.js";

export function hasRecordLabel(labels: unknown): boolean {
  // The cheap test comes first, so that few nodes have their labels parsed.
  return String(labels).includes(RECORD_LABEL) && parseLabels(labels).includes(RECORD_LABEL);
}

/** The run records in an export of a tagged database. As in that database, they are no nodes of the graph. */
export class RunRecords {
  private readonly ids = new Set<string>();

  /** Returns whether the node is a run record, and remembers its id if so. */
  note(id: string, labels: unknown): boolean {
    if (!hasRecordLabel(labels)) return false;
    this.ids.add(id);
    return true;
  }

  isAtEnd(start: string, end: string): boolean {
    return this.ids.size > 0 && (this.ids.has(start) || this.ids.has(end));
  }
}
