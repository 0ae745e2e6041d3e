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
  /** The bookmarks of the run's latest writes. Empty if they are not known. */
  private readonly bookmarks = new Set<string>();
  private writesUnderWay = 0;
  private writesBegun = 0;
  private isUnsure = false;

  /** Sets `hasSeenOthers` if the server's present bookmark, which `ask` gives, is not one of the run's own. */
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
      // The write may have committed after all. Or it used a new label or property name, which the server commits
      // separately. Either changes the bookmark.
      this.isUnsure = true;
      throw error;
    } finally {
      this.writesUnderWay--;
    }
  }
}
