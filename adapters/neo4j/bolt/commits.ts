export interface Committed<Outcome> {
  readonly outcome: Outcome;
  readonly bookmark: string;
}

/**
 * Tells whether anyone else commits between a run's own writes. A server gives the same bookmark until something is
 * committed, and asking for one takes no privilege.
 */
export class CommitWatch {
  hasSeenOthers = false;
  /** Those of the last own writes. Empty if that is not known. */
  private readonly bookmarks = new Set<string>();
  private writesUnderWay = 0;
  private writesBegun = 0;
  private isUnsure = false;

  /** `ask` gives the server's present bookmark. */
  async look(ask: () => Promise<string>): Promise<void> {
    if (this.hasSeenOthers || this.isUnsure || this.writesUnderWay > 0 || this.bookmarks.size === 0) return;
    const begun = this.writesBegun;
    const bookmark = await ask();
    if (begun === this.writesBegun && !this.bookmarks.has(bookmark)) this.hasSeenOthers = true;
  }

  async during<Outcome>(write: () => Promise<Committed<Outcome>>): Promise<Outcome> {
    this.writesBegun++;
    if (this.writesUnderWay++ === 0) {
      this.bookmarks.clear();
      this.isUnsure = false;
    }
    try {
      const { outcome, bookmark } = await write();
      this.bookmarks.add(bookmark);
      return outcome;
    } catch (error) {
      // It may have committed, or have made a new name, which the server commits by itself.
      this.isUnsure = true;
      throw error;
    } finally {
      this.writesUnderWay--;
    }
  }
}
