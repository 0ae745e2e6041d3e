// Lists the minimum covers, by partitioning what is left after each one that is found (Lawler, 1972).
import { costOf, meets } from "../problem/costs.js";
import { FREE, IN, OUT } from "../set-cover/model/fixing.js";
import type { Cover, SetCover } from "../set-cover/model/instance.js";
import type { Oracle } from "./oracle.js";

/**
 * Yields each cover, or `undefined` to pause, and returns whether those were proven to be all. `first` must be a
 * minimum cover. Any other lacks one of its columns, or has an extra column of cost 0.
 */
export function* minimumCovers(
  instance: SetCover,
  first: Cover,
  oracle: Oracle,
): Generator<Cover | undefined, boolean> {
  const { columnCount, costs } = instance;
  const least = costOf(first, costs);
  const stack = [{ cover: first, fixings: new Uint8Array(columnCount), next: 0 }];
  let areAll = true;
  yield first;
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    const column = top.next++;
    if (top.next === columnCount) stack.pop();
    if (top.fixings[column] !== FREE || !(top.cover[column] || costs?.values[column] === 0)) continue;
    if (!oracle.hasBudget()) return false;
    const fixings = top.fixings.slice();
    [top.fixings[column], fixings[column]] = top.cover[column] ? [IN, OUT] : [OUT, IN];
    const other = oracle.solve(instance, fixings);
    const isMinimum = other && meets(other.cost, least);
    if (isMinimum) stack.push({ cover: other.cover, fixings, next: 0 });
    else if (other && meets(other.bound, least)) areAll = false;
    yield isMinimum ? other.cover : undefined;
  }
  return areAll;
}
