// Loads a graph file: opens it, detects its format, reads it, and joins the node table.

import { stat } from "node:fs/promises";
import { badInput } from "../common/errors.js";
import type { Context, Purpose } from "../common/graph-source.js";
import { emptyValues } from "../common/properties.js";
import { StoredTags } from "../common/tags.js";
import type { LoadedFile } from "./formats/common/interpretation.js";
import {
  type FileGraph,
  type FileOptions,
  type NodeData,
  namesColumns,
  type Reading,
} from "./formats/common/reading.js";
import { type FormatName, nameOf } from "./formats/formats.js";
import { explainRead } from "./io/file-errors.js";
import { checkWritable, isSameFile } from "./io/output.js";
import { type OpenGraph, openGraph, openTable } from "./open.js";
import { formatOfOutput, isTable } from "./tagged-file.js";

export async function loadFile(
  path: string,
  options: FileOptions & { readonly inputFormat?: FormatName },
  purpose: Purpose,
  context: Context,
): Promise<LoadedFile> {
  const { output = "", nodes } = options;
  const mayCopy = purpose.writes && !isTable(formatOfOutput(output));
  if (purpose.writes) await checkWritable(output);
  if (nodes !== undefined) await checkTablePath(nodes, path, options.output);
  const opened = await openGraph(path, mayCopy ? 2 : 1, options, context);
  const { input, peeked, format, start, madeFrom, notes = [] } = opened;
  try {
    const reading = { input, peeked, options: opened.options, purpose, context };
    await checkUse(path, opened, reading);
    const own = opened.finish(await format.read(reading, start));
    const graph = { ...own, ...(await nodeDataOf(own, reading)), notes: [...notes, ...(own.notes ?? [])] };
    const inputFormat = madeFrom ?? graph.inputFormat ?? nameOf(format);
    if (!purpose.writes) return { ...graph, inputFormat, write: notForWriting, close: input.close };
    const { prepareWrite } = await import("./prepare-write.js");
    const writing = await prepareWrite(path, { ...own, ids: graph.ids }, format, reading);
    return { ...graph, inputFormat, ...writing, close: input.close };
  } catch (error) {
    await peeked.discard();
    await input.close();
    throw error;
  }
}

function notForWriting(): never {
  throw new Error("The file was not loaded for writing.");
}

/** Checks the path of the node table now, so that a long read of the graph does not end in that error. */
async function checkTablePath(nodes: string, path: string, output: string | undefined): Promise<void> {
  if (nodes === "-" && path === "-") throw badInput("The graph and `nodes` cannot both be standard input. Save one.");
  if (output !== undefined && (await isSameFile(nodes, output))) {
    throw badInput(`Writing ${output} would replace the table \`nodes\`. Choose another \`output\`.`);
  }
  if (nodes !== "-") await stat(nodes).catch((error) => Promise.reject(explainRead(error, nodes)));
}

async function checkUse(
  path: string,
  { format, madeFrom }: OpenGraph,
  { input, options, purpose }: Reading,
): Promise<void> {
  const { output = "", nodes } = options;
  if (namesColumns(options) && !format.hasColumns) {
    throw badInput(
      `${input.name} is not read as a table, so it has no named columns. Leave out \`sourceColumn\` and \`targetColumn\`.`,
    );
  }
  if (purpose.set === "tagged" && !format.holdsTags && !format.hasProperties && nodes === undefined) {
    throw badInput(
      `${input.name} lists only edges, so it holds no tags. Verify the graph file that write makes of it, ` +
        "or give the table that write makes as `nodes`.",
    );
  }
  if (purpose.writes && (madeFrom || formatOfOutput(output, format) !== format) && (await isSameFile(path, output))) {
    throw badInput(`Writing ${output} would replace the graph with a file of another kind. Choose another \`output\`.`);
  }
}

async function nodeDataOf(graph: FileGraph, reading: Reading): Promise<NodeData & Pick<FileGraph, "ids">> {
  const { nodes, wanted } = reading.options;
  const { ids, attributes, stored = new StoredTags(), properties = { values: emptyValues(wanted), names: [] } } = graph;
  if (nodes === undefined) return { ids, stored, properties, attributes };
  const { withNodeTable } = await import("./formats/node-table/read.js");
  return withNodeTable(
    { stored, properties, attributes },
    await openTable(nodes, reading.context),
    ids,
    reading,
    graph.idSpaces,
  );
}
