import { stat } from "node:fs/promises";
import { readEdgeList } from "../edge-list/read.js";
import { badInput } from "../errors.js";
import { createGexf } from "../gexf/create.js";
import type { Context, LoadedGraph, NodeIndex, Purpose, RawGraph, ReadOptions, Written } from "../home.js";
import { readPace } from "../pace/read.js";
import { emptyValues, type NodeProperties } from "../properties.js";
import { rowsOf, type TableFormat, tableText } from "../table/rows.js";
import { StoredTags, TAG_COUNT, type Tags } from "../tags.js";
import { asUtf8, decodeLeniently } from "./encoding.js";
import { explainRead } from "./file-errors.js";
import { detectFormat } from "./format.js";
import { HEAD_BYTES, type Input, openInput, type Peeked, peek } from "./input.js";
import { type Content, checkWritable, isSameFile, writeAtomically } from "./output.js";

export interface FileOptions extends ReadOptions {
  /** The path of a table of node properties. */
  readonly nodes?: string;
  /** Where to write, when that is the purpose. */
  readonly output?: string;
}

interface FileGraph extends RawGraph<NodeIndex> {
  readonly stored?: StoredTags;
  readonly properties?: NodeProperties;
  /** The file's own text with the tags in it, if its format can hold them. */
  taggedCopy?(tags: Tags): Content;
}

export async function loadFile(
  path: string,
  options: FileOptions,
  purpose: Purpose,
  context: Context,
): Promise<LoadedGraph> {
  const { output = "", writePrefix, nodes } = options;
  const outputFormat = purpose === "write" ? formatOfOutput(output) : undefined;
  if (outputFormat) await checkWritable(output);
  if (nodes !== undefined) await checkTablePath(nodes, path, options.output);
  const input = await openInput(path, outputFormat === "gexf" ? 2 : 1, context);
  let peeked: Peeked | undefined;
  try {
    peeked = await peek(input.read("Reading the file"), HEAD_BYTES);
    const graph = await readGraph(input, peeked, options, purpose, context);
    if (outputFormat && !(outputFormat === "gexf" && graph.taggedCopy) && (await isSameFile(path, output))) {
      throw badInput(
        `Writing ${output} would replace the graph with a file of another kind. Choose another \`output\`.`,
      );
    }
    let properties = graph.properties ?? { values: emptyValues(options.wanted), names: [] };
    if (nodes !== undefined) {
      const { withNodeTable } = await import("../table/read.js");
      properties = await withNodeTable(properties, nodes, graph.ids, context);
    }
    const write = async (tags: Tags): Promise<Written> => {
      const content =
        outputFormat === "csv" || outputFormat === "jsonl"
          ? tableText(rowsOf(graph.ids, tags), outputFormat)
          : (graph.taggedCopy?.(tags) ?? createGexf(graph, tags, writePrefix, context));
      await writeAtomically(output, content, context.signal);
      return { nodePropertiesWritten: graph.ids.count * TAG_COUNT };
    };
    return { ...graph, stored: graph.stored ?? new StoredTags(), properties, write, close: input.close };
  } catch (error) {
    await peeked?.discard();
    await input.close();
    throw error;
  }
}

/** Finds out before a long read of the graph what would be wrong with the table after it. */
async function checkTablePath(nodes: string, path: string, output: string | undefined): Promise<void> {
  if (nodes === "-" && path === "-") throw badInput("The graph and `nodes` cannot both be standard input. Save one.");
  if (output !== undefined && (await isSameFile(nodes, output))) {
    throw badInput(`Writing ${output} would replace the table \`nodes\`. Choose another \`output\`.`);
  }
  if (nodes !== "-") await stat(nodes).catch((error) => Promise.reject(explainRead(error, nodes)));
}

async function readGraph(
  input: Input,
  peeked: Peeked,
  options: ReadOptions,
  purpose: Purpose,
  context: Context,
): Promise<FileGraph> {
  // A fixed length, so that what is detected does not depend on how a pipe happens to cut its chunks.
  const head = peeked.head.subarray(0, HEAD_BYTES);
  const text = decodeLeniently(head);
  const format = detectFormat(head, text, input.name);
  if (format === "gexf") {
    const { loadGexf } = await import("../gexf/load.js");
    return loadGexf(input, peeked, options, purpose, context);
  }
  if (purpose === "verify") {
    throw badInput(`${input.name} is not GEXF, so it holds no tags. Verify the .gexf file that write makes of it.`);
  }
  const chunks = asUtf8(peeked.all, head, input.name);
  return format === "pace" ? readPace(chunks, input.name) : readEdgeList(chunks, text, input.name, context);
}

function formatOfOutput(output: string): "gexf" | TableFormat {
  const extension = /\.([^.\\/]+)$/.exec(output.replace(/\.gz$/i, ""))?.[1].toLowerCase() ?? "gexf";
  if (extension === "csv" || extension === "jsonl") return extension;
  if ((extension === "gexf" || extension === "xml") && output !== "-") return "gexf";
  throw badInput(
    `Cannot tell what to write to ${output}. End \`output\` in .gexf for a tagged graph, or in .csv or .jsonl ` +
      "for a table of its nodes. To print the table, use stream.",
  );
}
