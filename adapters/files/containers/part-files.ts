// Spark, Dask and Arrow write one table as a folder of parts. One part alone is a smaller graph, and looks whole.
import { readdir } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { badInput } from "../../common/errors.js";
import type { Context } from "../../common/graph-source.js";

const PART = /^part[-.]\d+\b.*\.parquet$|^[\da-f]{32}-\d+\.parquet$/;
const TEXT_PART = /^part-\d+\b/;
const JOIN = `python -c "import pyarrow.parquet as pq; pq.write_table(pq.read_table('FOLDER'), 'whole.parquet')"`;

export async function checkNotParts(path: string, context: Context): Promise<void> {
  // If the path cannot be listed, the attempt to read it will report why.
  const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);
  const names = await namesIn(path);
  if (names.some((name) => PART.test(name)) || (names.length > 0 && /\.parquet[\\/]?$/i.test(path))) {
    throw badInput(
      `${path} is a folder that holds one Parquet table in parts. Read it with \`spark\`, or join them first: ${JOIN}`,
    );
  }
  if (names.some((name) => TEXT_PART.test(name))) {
    throw badInput(
      `${path} is a folder that holds one table in parts. Read it with \`spark\`, or join them under one header.`,
    );
  }
  if (PART.test(basename(path)) && (await namesIn(dirname(path))).filter((name) => PART.test(name)).length > 1) {
    context.warn(`${path} is one of several parts in its folder, and the others were not read. To join them: ${JOIN}`);
  }
}
