// Places each monitor amid its nodes, and these groups near those that they share arcs with. The unit is a node radius.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import type { Scene } from "../data.js";

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const SPACING = 1.65;
/** Up to this many nodes, the forces also move each node by itself, which shows the graph's shape better. */
export const MOST_NODES_PLACED_SINGLY = 400;

export interface Spot {
  x: number;
  y: number;
  readonly radius: number;
}

export function layOut(
  { groups, loose, arcs }: Scene,
  radiusOf: (node: number) => number,
  aspect: number,
): Map<number, Spot> {
  const all = [...groups, ...loose.map((node) => [node])];
  const distance = (group: readonly number[], place: number): number =>
    place === 0 ? 0 : Math.hypot(radiusOf(group[0]) + 0.9, SPACING * Math.sqrt(place));
  const discs = all.map((group) => spot(Math.max(distance(group, group.length - 1) + 1, radiusOf(group[0])) + 0.5));
  const groupOf = new Map(all.flatMap((group, index) => group.map((node) => [node, index])));
  const joined = pairs(arcs, groupOf);
  // Groups must pass through each other to find their neighbours, and only then make room.
  const area = discs.reduce((sum, { radius }) => sum + radius ** 2, 0) / (discs.length || 1);
  settle(discs, joined, aspect, { ticks: 100, repulsion: 0.3 * area, pull: 1, gravity: 0.1, collides: false });
  settle(discs, joined, aspect, { ticks: 80, repulsion: 0, pull: 0.02, gravity: 0.012, collides: true });

  const spots = new Map<number, Spot>();
  for (const [index, group] of all.entries()) {
    const { x, y } = discs[index];
    for (const [place, node] of group.entries()) {
      const [far, angle] = [distance(group, place), place * GOLDEN_ANGLE];
      spots.set(node, { x: x + far * Math.cos(angle), y: y + far * Math.sin(angle), radius: radiusOf(node) + 0.5 });
    }
  }
  if (spots.size <= MOST_NODES_PLACED_SINGLY) {
    const indexOf = new Map([...spots.keys()].map((node, index) => [node, index]));
    settle([...spots.values()], pairs(arcs, indexOf), aspect, {
      ticks: 300,
      repulsion: 6,
      pull: 0.8,
      gravity: 0.06,
      collides: true,
    });
  }
  return spots;
}

/** d3 chooses a starting position for a spot whose coordinates are NaN. */
function spot(radius: number): Spot {
  return { x: Number.NaN, y: Number.NaN, radius };
}

/** The distinct pairs of spots that arcs join. */
function pairs(arcs: readonly number[], indexOf: ReadonlyMap<number, number>): [number, number][] {
  const found = new Map<string, [number, number]>();
  for (let arc = 0; arc < arcs.length; arc += 2) {
    const [one, other] = [arcs[arc], arcs[arc + 1]].map((node) => indexOf.get(node) as number).sort((a, b) => a - b);
    if (one !== other) found.set(`${one} ${other}`, [one, other]);
  }
  return [...found.values()];
}

interface Forces {
  readonly ticks: number;
  readonly repulsion: number;
  readonly pull: number;
  readonly gravity: number;
  readonly collides: boolean;
}

function settle(spots: Spot[], joined: readonly [number, number][], aspect: number, forces: Forces): void {
  const { ticks, repulsion, pull, gravity, collides } = forces;
  // The fewer the nodes, the longer the springs, to leave room for labels.
  const slack = 4 + 200 / (15 + spots.length);
  const degrees = new Int32Array(spots.length);
  for (const index of joined.flat()) degrees[index]++;
  const links = joined.map(([one, other]) => ({
    source: spots[one],
    target: spots[other],
    strength: pull / Math.min(degrees[one], degrees[other]),
  }));
  const springs = forceLink<Spot, (typeof links)[number]>(links)
    .distance(({ source, target }) => source.radius + target.radius + slack)
    .strength(({ strength }) => strength);
  // A spot without arcs has no spring to keep it in the picture, so it gets more gravity.
  const gravityAt = (index: number): number => (degrees[index] === 0 ? 1.8 * gravity : gravity);
  const simulation = forceSimulation(spots)
    .stop()
    .alphaDecay(1 - 0.002 ** (1 / ticks))
    .force("springs", springs)
    .force(
      "x",
      forceX().strength((_, index) => gravityAt(index) / aspect ** 0.6),
    )
    .force(
      "y",
      forceY().strength((_, index) => gravityAt(index) * aspect ** 0.6),
    );
  if (collides)
    simulation.force(
      "room",
      forceCollide<Spot>(({ radius }) => radius),
    );
  if (repulsion > 0) simulation.force("apart", forceManyBody().strength(-repulsion).theta(1.2));
  simulation.tick(ticks);
}
