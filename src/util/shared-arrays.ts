import { TUNING } from "./tuning.js";

const { leastSharedLength } = TUNING.sharedMemory;

/** An array of zeros that other threads can read without a copy, where the platform shares memory. */
export function sharedIntegers(length: number): Int32Array {
  return isWorthSharing(length) ? new Int32Array(new SharedArrayBuffer(4 * length)) : new Int32Array(length);
}

export function sharedFloats(length: number): Float64Array {
  return isWorthSharing(length) ? new Float64Array(new SharedArrayBuffer(8 * length)) : new Float64Array(length);
}

function isWorthSharing(length: number): boolean {
  return length >= leastSharedLength && typeof SharedArrayBuffer !== "undefined";
}

/** A buffer that is shared even if it is small, where the platform shares memory. */
export function sharedBuffer(bytes: number): ArrayBufferLike {
  return typeof SharedArrayBuffer === "undefined" ? new ArrayBuffer(bytes) : new SharedArrayBuffer(bytes);
}
