// The sections of a Pajek network: its vertices, and the three ways to give its arcs and edges, which Pajek calls
// lines.
import { grouped } from "../../../common/phrases.js";
import type { EdgeType } from "../common/edge-types.js";
import type { LineFile } from "../common/line-file.js";
import type { NodeValues } from "../common/node-values.js";

const COORDINATES = ["x", "y", "z"];
const SHAPES = /^(ellipse|box|diamond|triangle|cross|empty|house|man|woman)$/i;

/** Call it on the line `*Vertices`. Gives readers of one line, which return how many entries that has. */
export function pajekNetwork(file: LineFile, values: NodeValues) {
  const sizes = /^\S+ +(\d+)(?: +(\d+))?( +%.*)?$/.exec(file.wholeLine());
  /** `firstMode` is 0 unless the network has two modes. */
  const [count, firstMode] = [Number(sizes?.[1]), Number(sizes?.[2] ?? 0)];
  if (!(firstMode <= count))
    throw file.refusal("needs the number of vertices, and at most that of the first mode after it. Correct it.");
  let ids = file.numberedNodes(count);
  /** The number of the first vertex. Some programs other than Pajek start at 0. */
  let first = 1;
  let isDescribed: Uint8Array | undefined;
  /** Off the diagonal of a matrix. */
  let hasZeros = false;

  /** The node that the current word names. Pajek ignores a minus there. */
  function vertex(): number {
    const node = Math.abs(file.integer()) - first;
    if (node >= 0 && node < count) return node;
    throw file.refusal(
      `lacks a vertex, or has one that is not within ${first} to ${count + first - 1}. Correct it, or *Vertices.`,
    );
  }

  /** The number of a relation may come before it, as in `2: 1 5`. */
  function firstVertex(): number {
    if (Number.isNaN(file.integer()) && /^\d+:$/.test(file.text())) file.next();
    return vertex();
  }

  /** Refuses an edge within one mode: it is a sign that the two modes were numbered separately. */
  function neighbourOf(tail: number): number {
    const head = vertex();
    if (firstMode === 0 || firstMode === count || tail < firstMode !== head < firstMode) return head;
    throw file.refusal(
      `joins two vertices of one mode. Number those of the second mode from ${firstMode + first} or, if the line is ` +
        "right, remove the second number after *Vertices.",
    );
  }

  /** A number, a label, coordinates, a shape, and pairs of a name and a value. */
  function readVertex(): number {
    if (!isDescribed && file.integer() === 0) [first, ids] = [0, file.numberedNodes(count, 0)];
    isDescribed ??= new Uint8Array(count);
    const node = vertex();
    if (isDescribed[node]++)
      throw file.refusal("describes a vertex a second time. Put *Arcs or *Edges above the arcs.");
    if (file.next() && values.wantsAny) values.setCaption(node, file.text());
    if (!file.next() || !values.wantsAny) return 1;
    const [coordinates, rest]: string[][] = [[], []];
    for (let hasWord = true; hasWord && !file.startsWith("["); hasWord = file.next()) {
      const name = rest.length === 0 && file.isZero() !== undefined && COORDINATES[coordinates.length / 2];
      if (name) coordinates.push(name, file.text());
      else rest.push(file.text());
    }
    if (rest.length % 2 === 1 || SHAPES.test(rest[0] ?? "")) rest.unshift("shape");
    const pairs = [...coordinates, ...rest];
    for (let at = 0; at + 1 < pairs.length; at += 2)
      if (values.offer(pairs[at])) values.set(node, pairs[at], pairs[at + 1]);
    return 1;
  }

  /** `*Arcs` or `*Edges`: two vertices a line, then perhaps a weight and how to draw it. */
  function readPair(type: EdgeType): number {
    const tail = firstVertex();
    file.next();
    const head = neighbourOf(tail);
    file.edges.add(tail, head, type, file.next() ? file.weight() : undefined);
    if (!couldBeVertex() || !file.next() || !couldBeVertex()) return 1;
    throw file.refusal("has more than two vertices and a weight. If all are vertices, use *Arcslist or *Edgeslist.");
  }

  const couldBeVertex = (): boolean => file.integer() >= first && file.integer() <= count;

  /** `*Arcslist` or `*Edgeslist`: a vertex, and then its neighbours. */
  function readList(type: EdgeType): number {
    let arcCount = 0;
    for (const tail = firstVertex(); file.next(); arcCount++) file.edges.add(tail, neighbourOf(tail), type);
    return arcCount;
  }

  /** A matrix with two modes has the first in its rows and the second in its columns. */
  const [rows, columns] = [firstMode || count, count - firstMode];

  /** `*Matrix`: row after row, which may wrap. This line starts at `cell`. */
  function readCells(cell: number): number {
    const row = Math.floor(cell / columns);
    let column = cell % columns;
    do {
      const isZero = file.isZero();
      if (isZero === undefined || !(row < rows && column < columns))
        throw file.refusal(`does not fit a matrix of ${grouped(rows)} by ${grouped(columns)} numbers. Correct it.`);
      if (!isZero)
        file.edges.add(row, firstMode + column, firstMode > 0 ? "undirected" : "directed", file.weight(true));
      else hasZeros ||= row !== firstMode + column;
      column++;
    } while (file.next());
    return row * columns + column - cell;
  }

  return {
    ids: () => ids,
    hasZeros: () => hasZeros,
    firstMode,
    cellCount: rows * columns,
    readVertex,
    readPair,
    readList,
    readCells,
  };
}
