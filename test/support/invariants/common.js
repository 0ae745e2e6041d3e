// The checks of this folder recompute what the solver keeps incrementally, and throw on a difference, as OR-Tools' set
// cover does with its invariants. Tests attach them to the built classes, so the product has no trace of them.
import { readFileSync } from "node:fs";
import { onTestFinished } from "vitest";

/**
 * Until the test ends, calls `check(object, result, ...arguments)` after each call of these methods. Returns how often
 * each was called, so that a test can show that it reached them.
 */
export function checkAfter({ prototype }, names, check) {
  const calls = {};
  for (const name of names) {
    if (!Object.hasOwn(prototype, name)) throw new Error(`${prototype.constructor.name} has no method ${name}.`);
    const method = prototype[name];
    calls[name] = 0;
    prototype[name] = function (...args) {
      const result = method.apply(this, args);
      calls[name]++;
      check(this, result, ...args);
      return result;
    };
    onTestFinished(() => {
      prototype[name] = method;
    });
  }
  return calls;
}

/** A copy of a built module that also exports one of its private names. Its imports are the real ones. */
export function importExposing(path, name) {
  const url = new URL(`../../../dist/${path}`, import.meta.url);
  const code = readFileSync(url, "utf8").replace(/from "(\.[^"]+)"/g, (_, other) => `from "${new URL(other, url)}"`);
  return import(`data:text/javascript;base64,${Buffer.from(`${code}\nexport { ${name} };`).toString("base64")}`);
}

export function must(holds, what, index = "") {
  if (!holds) throw new Error(`Broken invariant: ${what} ${index}`.trim());
}

export function same(kept, recomputed, what, index = "") {
  if (kept !== recomputed) must(false, what, `${index} is ${kept}, but should be ${recomputed}`.trim());
}

/** For sums of fractions, which differ by their order. */
export function close(kept, recomputed, what) {
  if (!(Math.abs(kept - recomputed) <= 1e-9 * Math.max(Math.abs(recomputed), 1))) same(kept, recomputed, what);
}

export const listOf = ({ start, nodes }, line) => nodes.subarray(start[line], start[line + 1]);

export function sumOver(items, term) {
  let sum = 0;
  for (const item of items) sum += term(item);
  return sum;
}

export function checkDrawableSet({ items, size, placeOf }, belongs, what) {
  let count = 0;
  for (let item = 0; item < items.length; item++) {
    if (!belongs(item)) continue;
    must(placeOf[item] < size && items[placeOf[item]] === item, `${what} lacks`, item);
    count++;
  }
  same(size, count, `size of ${what}`);
}

export function checkWorkList({ ring, first, length, isWaiting }, what) {
  const times = new Int32Array(ring.length);
  for (let place = 0; place < length; place++) times[ring[(first + place) % ring.length]]++;
  for (let item = 0; item < ring.length; item++) same(isWaiting[item], times[item], `flag in ${what} of`, item);
}
