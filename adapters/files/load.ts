// Loads a graph file: opens it, detects its format, reads it, and joins the node table.
import { badInput } from "../common/errors.js";
import type { Context, Purpose } from "../common/graph-source.js";
import { quote, quoteAll } from "../common/phrases.js";
import { emptyValues } from "../common/properties.js";
import { didYouMean } from "../common/suggest.js";
import { StoredTags } from "../common/tags.js";
import { detectFormat, formatOfOutput, isTable } from "./detect.js";
import { checkNodeCount } from "./formats/common/edges.js";
import { NAMES_SHOWN } from "./formats/common/end-names.js";
import type { FileFormat } from "./formats/common/format.js";
import type { LoadedFile } from "./formats/common/interpretation.js";
import { type FileGraph, type FileOptions, namesColumns, type Reading } from "./formats/common/reading.js";
import { CONTAINERS, FORMATS, type FormatName, isContainer, nameOf } from "./formats/formats.js";
import { statOf } from "./io/input.js";
import { checkWritable, isSameFile } from "./io/output.js";
import { joinTable } from "./join-table.js";
import { type Opened, open } from "./open.js";

type Options = FileOptions & { readonly inputFormat?: FormatName };

export async function loadFile(path: string, given: Options, purpose: Purpose, context: Context): Promise<LoadedFile> {
  const { output = "", nodes } = given;
  const isReadTwice = purpose.writes && !isTable(formatOfOutput(output));
  if (purpose.writes) await checkWritable(output);
  if (nodes !== undefined) await checkTablePath(nodes, path, given.output);
  // Any other `inputFormat` than that of a container is about what the container holds.
  const options = { ...given, inputFormat: isContainer(given.inputFormat) ? undefined : given.inputFormat };
  const opened = await open(path, { content: "graph", options, isReadTwice }, context);
  const { input, peeked, table, start, containers, notes, close } = opened;
  try {
    const format = table ? FORMATS[options.inputFormat ?? "csv"] : detectFormat(start, input.name, options.inputFormat);
    checkOptionsFit(opened, format, given);
    const keepsKind = !purpose.writes || (containers.length === 0 && formatOfOutput(output, format) === format);
    if (!keepsKind && (await isSameFile(path, output))) {
      throw badInput(`Writing ${output} would replace the graph with another kind of file. Choose another \`output\`.`);
    }
    // Parquet names its columns even if it has no rows.
    if (table?.hasNames && table.sample.length < 2)
      throw badInput(`${input.name} is empty. Check the step that produced it.`);
    const reading = { input, peeked, table, options, purpose, context };
    const own: FileGraph = await format.read(reading, start);
    checkHasWeights(own, reading);
    const graph = { ...own, ...(await nodeDataOf(own, reading)), notes: [...notes, ...(own.notes ?? [])] };
    checkNodeCount(own.declaredNodeCount, graph.ids.count, input.name);
    const loaded = { ...graph, inputFormat: containers[0] ?? graph.inputFormat ?? nameOf(format), close };
    if (!purpose.writes) return { ...loaded, write: () => Promise.reject(new Error("Not loaded for writing.")) };
    const { prepareWrite } = await import("./prepare-write.js");
    return { ...loaded, ...(await prepareWrite(path, { ...own, ids: graph.ids }, graph.properties, format, reading)) };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Checks the path of the node table now, so that a long read of the graph does not end in that error. */
async function checkTablePath(nodes: string, path: string, output: string | undefined): Promise<void> {
  if (nodes === "-" && path === "-") throw badInput("The graph and `nodes` cannot both be standard input. Save one.");
  if (output !== undefined && (await isSameFile(nodes, output))) {
    throw badInput(`Writing ${output} would replace the table \`nodes\`. Choose another \`output\`.`);
  }
  await statOf(nodes);
}

function checkOptionsFit({ containers, table, input }: Opened, format: FileFormat, options: Options): void {
  const { inputFormat, sheet } = options;
  const unfit = (kind: string, keys = "`inputFormat`"): Error =>
    badInput(`${input.name} is ${kind}. Leave out ${keys}.`);
  if (isContainer(inputFormat) && !containers.includes(inputFormat))
    throw unfit(`not ${CONTAINERS[inputFormat].description}`);
  if (sheet !== undefined && !containers.includes("xlsx")) throw unfit("no workbook, so it has no sheets", "`sheet`");
  if (table && !format.isTable) throw unfit(`a table, and not ${format.title}`);
  if (namesColumns(options) && !format.hasColumns)
    throw unfit("not read as a table, so it has no named columns", "`sourceColumn` and `targetColumn`");
}

/** A name under which no edge has any value is a wrong name, so naming one arc would not help. */
function checkHasWeights({ arcs, arcNumbers = [], nonNumber }: FileGraph, { input, options }: Reading): void {
  const { relationshipWeightProperty: name } = options;
  if (name === undefined || nonNumber || arcs.count === 0 || !arcs.weights().every(Number.isNaN)) return;
  const cure =
    arcNumbers.length > 0
      ? `They have numbers in ${quoteAll(arcNumbers, NAMES_SHOWN)}. ${didYouMean(name, arcNumbers, "Name one of those.")}`
      : "They have no numbers at all. Save the graph with them, for example as a table with a column for them.";
  throw badInput(
    `The edges of ${input.name} have no ${quote(name)}, which \`relationshipWeightProperty\` names. ${cure}`,
  );
}

async function nodeDataOf(graph: FileGraph, reading: Reading) {
  const { nodes, wanted } = reading.options;
  const { ids, attributes, stored = new StoredTags(), properties = { values: emptyValues(wanted), names: [] } } = graph;
  const own = { ids, stored, properties, attributes };
  if (nodes !== undefined) return joinTable({ ...own, idSpaces: graph.idSpaces, isFile: true }, nodes, reading);
  if (graph.stored || reading.purpose.set !== "tagged") return own;
  throw badInput(
    `${reading.input.name} lists only edges, so it holds no tags. Verify the graph file that write makes of it, ` +
      "or give the table that write makes as `nodes`.",
  );
}
