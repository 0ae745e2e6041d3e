// Pajek's networks (.net), and its projects (.paj) if they hold one network.
import { badInput } from "../../../common/errors.js";
import { grouped } from "../../../common/phrases.js";
import { unquoted } from "../../parsing/words.js";
import { warnOfZeros } from "../common/edges.js";
import { LineFile } from "../common/line-file.js";
import { NodeValues } from "../common/node-values.js";
import type { FileGraph, Reading } from "../common/reading.js";
import { pajekNetwork } from "./network.js";

/** The lines from one keyword, such as `*Arcs`, to the next. */
interface Section {
  /** Returns how many arcs or values the line has. `count` came before it. It may leave words unread. */
  readLine(count: number): number;
  /** How many it should have, if that is known. A list of neighbours may count its lines instead. */
  size?: number;
}

const SKIPPED: Section = { readLine: () => 0 };
/** These give their size by a line *Vertices of their own. */
const OBJECTS = /^\*(vector|partition|permutation|cluster|hierarchy)$/;
const MOST_VECTORS = 10_000;
const BASIS = "in Pajek, *Arcs and a one-mode *Matrix are directed, and *Edges and a two-mode *Matrix are not";

export async function readPajek(reading: Reading): Promise<FileGraph> {
  const [file, values] = [new LineFile(reading), new NodeValues(reading)];
  const vectors: (Section & { readonly name: string; readonly kept: string[] })[] = [];
  let network: ReturnType<typeof pajekNetwork> | undefined;
  /** What precedes the first keyword is a title. */
  let [section, keyword] = [SKIPPED, ""];
  /** Where the section starts, and how much of it has been read. */
  let [firstLine, lineCount, count] = [0, 0, 0];
  let [hasLines, hasTimes] = [false, false];

  function open(): Section {
    if (keyword === "*vector" || keyword === "*partition") return openVector();
    if (OBJECTS.test(keyword)) return SKIPPED;
    if (keyword !== "*network" && keyword !== "*vertices") return openLines();
    if (network) throw file.refusal("starts a second network. Save each in its own file, with Pajek's Network, Save.");
    if (keyword === "*vertices") network = pajekNetwork(file, values);
    return network ? { readLine: network.readVertex } : SKIPPED;
  }

  /** A value a line. It may precede the network. */
  function openVector(): Section {
    const name = file.next() ? unquoted(file.rest()) : keyword.slice(1);
    const [kept, isWanted] = [[] as string[], values.wants(name)];
    function readLine(): number {
      if (isWanted) kept.push(unquoted(file.rest()));
      return 1;
    }
    if (vectors.push({ name, kept, readLine, size: 0 }) <= MOST_VECTORS) return vectors[vectors.length - 1];
    throw file.refusal(`comes after ${grouped(MOST_VECTORS)} vectors and partitions. Save the network alone.`);
  }

  /** The keyword may be followed by the number and name of a relation, or by a count. */
  function openLines(): Section {
    const heading = /^\*(?:(arcs|edges)(list)?|matrix)\s*(?::\s*\d+(?:\s.*)?|(\d+)|["%].*)?$/i.exec(file.wholeLine());
    if (!heading || !network) {
      const sections = "*Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix";
      throw file.refusal(`is no section that domset reads. Put *Vertices first, then ${sections} on its own line.`);
    }
    const [[, kind, isList, size], { readPair, readList, readCells, cellCount }] = [heading, network];
    hasLines = true;
    if (!kind) return { readLine: readCells, size: cellCount };
    const [type, read] = [/arcs/i.test(kind) ? "directed" : "undirected", isList ? readList : readPair] as const;
    return { readLine: () => read(type), size: size ? Number(size) : undefined };
  }

  function close(): void {
    if (section.size !== undefined && section.size !== lineCount)
      file.checkCount(firstLine, section.size, count, "entries");
    [firstLine, lineCount, count] = [file.line, 0, 0];
  }

  await file.read(() => {
    if (file.startsWith("%") || file.startsWith("#")) return;
    if (file.startsWith("*")) {
      const isAfterObject = OBJECTS.test(keyword);
      keyword = file.text().toLowerCase();
      if (keyword !== "*vertices" || !isAfterObject) {
        close();
        section = open();
      } else if (section !== SKIPPED && file.next()) section.size = file.integer();
      return;
    }
    count += section.readLine(count);
    lineCount++;
    // An interval of time, such as [1-5], may end a line.
    do hasTimes ||= file.startsWith("[") && section !== SKIPPED;
    while (file.next());
  });
  close();
  if (!network || !hasLines) {
    throw badInput(
      `${file.name} lacks *Vertices, or has no *Arcs, *Edges or *Matrix: it is cut off, or a partition or a vector. ` +
        "Get the whole network or, if that has no arcs, end it with the line *Arcs.",
    );
  }
  if (hasTimes) reading.context.warn(`${file.name} is a dynamic graph. It was read as the union of all its times.`);
  if (network.hasZeros()) warnOfZeros(reading);
  const [ids, { firstMode }] = [network.ids(), network];
  for (const { name, kept } of vectors.filter(({ size }) => size === ids.count)) {
    values.declare(name);
    for (const [node, value] of kept.entries()) values.set(node, name, value);
  }
  const notes = ["A vertex's number is its id, and its label is a caption. The lines of all relations count."];
  if (firstMode > 0) notes.push(`It has two modes, the first of ${grouped(firstMode)} vertices.`);
  const graph = file.edges.finish({ type: "directed", basis: BASIS });
  return { ids, ...graph, direction: { ...graph.direction, reason: BASIS }, notes, ...values.finish(ids.count) };
}
