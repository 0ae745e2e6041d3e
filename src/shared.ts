/** Below this, a copy for another thread costs less than shared memory does. */
const FEWEST_SHARED = 1 << 12;

/** Zeros that other threads can read without a copy, where the platform shares memory. */
export function sharedIntegers(length: number): Int32Array {
  if (length < FEWEST_SHARED || typeof SharedArrayBuffer === "undefined") return new Int32Array(length);
  return new Int32Array(new SharedArrayBuffer(4 * length));
}
