import { DomsetError } from "../../common/errors.js";

/** The element ids that the run has read may now name other nodes, so it can go on only by reading again. */
export class HoldLostError extends DomsetError {
  constructor(message: string) {
    super("FAILED", message);
  }
}

/** Keeps Neo4j from giving the element id of a deleted node to a new one, between a run's read and its write. */
export interface IdHold {
  /** Starts afresh. `end` must follow, even if this throws. */
  begin(): Promise<void>;
  holds(): Promise<boolean>;
  /**
   * Throws `HoldLostError` if the hold was lost. Call it once a write on `server` has locked its nodes, and before it
   * commits.
   */
  confirm(server: string | undefined): Promise<void>;
  end(): Promise<void>;
}
