import { grouped } from "../adapters/common/phrases.js";
import type { Progress } from "../procedures/index.js";

const QUIET_MILLIS = 300;
const MILLIS_BETWEEN_DRAWS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[2K";

/**
 * A progress line on standard error, shown once the work has taken a while. It prints nothing unless that is a
 * terminal.
 */
export class ProgressBar {
  private nextDraw = performance.now() + QUIET_MILLIS;
  private isShown = false;

  show({ stage, done, total }: Progress): void {
    if (!process.stderr.isTTY || process.env.TERM === "dumb" || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + MILLIS_BETWEEN_DRAWS;
    let detail = done > 0 ? grouped(done) : "";
    if (total) {
      const share = Math.min(done / total, 1);
      detail = `${"█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░")} ${Math.floor(100 * share)}%`;
    }
    // A line that wraps could not be cleared.
    process.stderr.write(CLEAR_LINE + `${stage} ${detail}`.slice(0, (process.stderr.columns || 80) - 1));
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}
