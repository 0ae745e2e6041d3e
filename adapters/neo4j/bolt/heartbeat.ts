/**
 * Calls `beat` at each interval, unless its last call is still under way, and ignores its failures. `onTick` is never
 * skipped.
 */
export function startHeartbeat(millis: number, beat: () => Promise<unknown>, onTick?: () => void): NodeJS.Timeout {
  let isUnderWay = false;
  return setInterval(async () => {
    onTick?.();
    if (isUnderWay) return;
    isUnderWay = true;
    await beat().catch(() => {});
    isUnderWay = false;
  }, millis).unref();
}
