// Shared memory in which concurrent tasks exchange their covers and bounds. It is the only input that a task changes.
// Tasks also return what they found, so one that finds the board locked can skip the exchange and lose nothing.

import type { Components } from "../set-cover/model/components.js";
import type { Incumbent } from "../set-cover/model/incumbent.js";
import type { Clock } from "../util/clock.js";
import { sharedBuffer } from "../util/shared-arrays.js";
import { coverAt, type Incumbents, openIn } from "./incumbents.js";

const [LOCK, PROVERS, IS_PROVEN] = [0, 1, 2];

export interface Board extends Incumbents {
  readonly flags: Int32Array;
}

/** The count of provers starts at 1, so that the search does not end before `proveInTime` has begun. */
export function boardOf({ cover, costs, bounds }: Incumbents): Board {
  const board = {
    cover: new Uint8Array(sharedBuffer(cover.byteLength)),
    costs: new Float64Array(sharedBuffer(costs.byteLength)),
    bounds: new Float64Array(sharedBuffer(bounds.byteLength)),
    flags: new Int32Array(sharedBuffer(3 * Int32Array.BYTES_PER_ELEMENT)),
  };
  board.cover.set(cover);
  board.costs.set(costs);
  board.bounds.set(bounds);
  board.flags[PROVERS] = 1;
  return board;
}

/** A board that only tells when the provers have ended. */
export function emptyBoard(): Board {
  return boardOf({ cover: new Uint8Array(0), costs: new Float64Array(0), bounds: new Float64Array(0) });
}

/** Gives both the board and `incumbent` the better cover and the higher bound of the component `index`. */
export function exchange(board: Board, components: Components, index: number, incumbent: Incumbent): void {
  const { costs, bounds, flags } = board;
  if (Atomics.compareExchange(flags, LOCK, 0, 1) !== 0) return;
  const cover = coverAt(components, board.cover, index);
  if (costs[index] < incumbent.cost) incumbent.offer(cover);
  incumbent.raise(bounds[index]);
  if (incumbent.cost < costs[index]) cover.set(incumbent.cover);
  const isNews = incumbent.cost < costs[index] || incumbent.bound > bounds[index];
  costs[index] = Math.min(costs[index], incumbent.cost);
  bounds[index] = Math.max(bounds[index], incumbent.bound);
  if (isNews && incumbent.isProven() && openIn(board).length === 0) Atomics.store(flags, IS_PROVEN, 1);
  Atomics.store(flags, LOCK, 0);
}

export function countProvers({ flags }: Board, by: 1 | -1): void {
  Atomics.add(flags, PROVERS, by);
}

/** Every component is proven, or no prover is still running. */
export function isOver({ flags }: Board): boolean {
  return Atomics.load(flags, IS_PROVEN) === 1 || Atomics.load(flags, PROVERS) === 0;
}

/** A clock that also runs out when the board, if there is one, is over. */
export function untilOver(board: Board | undefined, millisLeft: Clock): Clock {
  return () => (board && isOver(board) ? 0 : millisLeft());
}
