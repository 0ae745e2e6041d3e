// The local reader judges the start of an edge list, so a file means the same with Spark and without, or is refused.
import { badInput } from "../../common/errors.js";
import type { Context } from "../../common/graph-source.js";
import { isNumeral } from "../../common/numeral.js";
import { detectFormat } from "../../files/detect.js";
import type { FileFormat } from "../../files/formats/common/format.js";
import type { FileOptions, Reading } from "../../files/formats/common/reading.js";
import { isContainer } from "../../files/formats/containers.js";
import type { Layout } from "../../files/formats/edge-list/layout.js";
import type { EdgeLines } from "../../files/formats/edge-list/lines.js";
import { scanEdgeList } from "../../files/formats/edge-list/read.js";
import type { FormatName } from "../../files/formats/formats.js";
import { FORMATS } from "../../files/formats/formats.js";
import { peek } from "../../files/io/input.js";
import type { OpenColumns, OpenText } from "./open.js";

const READ_ON_SPARK: readonly FileFormat[] = [
  FORMATS.csv,
  FORMATS.tsv,
  FORMATS.edgelist,
  FORMATS.snap,
  FORMATS.konect,
  FORMATS["neo4j-admin"],
];

export type EdgeOptions = FileOptions & { readonly inputFormat?: FormatName };

export interface Sample {
  readonly reading: Reading;
  readonly layout: Layout;
  readonly lines: EdgeLines;
}

/** For a table with typed columns, the sample is only its header. */
export async function sampleOf(
  opened: OpenColumns | OpenText,
  name: string,
  given: EdgeOptions,
  context: Context,
): Promise<Sample> {
  const hasHeader = "columns" in opened;
  const { inputFormat } = given;
  if (inputFormat !== undefined && hasHeader !== (inputFormat === "parquet")) {
    throw badInput(
      `${name} is ${hasHeader ? "a table with named columns" : "not Parquet"}. Leave out \`inputFormat\`.`,
    );
  }
  if (isContainer(inputFormat) && !hasHeader) throw notOnSpark(name, `is said to be ${inputFormat}`);
  const options = { ...given, inputFormat: hasHeader || isContainer(inputFormat) ? "csv" : inputFormat } as const;
  const texts = hasHeader
    ? [opened.columns.map((column) => `"${column.name.replaceAll('"', '""').replace(/[\r\n]/g, " ")}"`).join(",")]
    : opened.lines;
  const text = `${texts.join("\n")}\n`;
  const format = hasHeader ? FORMATS.csv : detectFormat(text, name, options.inputFormat);
  if (!READ_ON_SPARK.includes(format)) throw notOnSpark(name, `is in the format of ${format.title}`);

  const read = async function* (): AsyncIterable<Buffer> {
    yield Buffer.from(text);
  };
  const input = { name, hasHeader, read, async checkUnchanged() {}, async close() {} };
  const reading: Reading = { input, peeked: await peek(read(), 1), options, purpose: { set: "new" }, context };
  const { layout, lines } = await scanEdgeList(reading, text);
  if (lines.prefixes) throw notOnSpark(name, "numbers its sources and its targets apart");
  if (layout.hasTuples) throw notOnSpark(name, "has tuples as ids");
  if (layout.isOfBrowser) throw notOnSpark(name, "has Neo4j Browser's second pair of quotes");
  if (!hasHeader && layout.header?.fields.every(isNumeral))
    throw notOnSpark(name, "has a header that looks like an edge");
  return { reading, layout, lines };
}

export function notOnSpark(name: string, problem: string): Error {
  return badInput(
    `${name} ${problem}, which domset reads only without \`spark\`. Save it as Parquet, or as CSV with the header source,target.`,
  );
}
