// The CSV of apoc.export.csv.all, .data and .graph: a row for each node, and then one for each relationship.
import { badInput } from "../../../common/errors.js";
import { Codec, type Texts } from "../../io/codec.js";
import { readRecords } from "../../parsing/rows/records.js";
import type { FileGraph, Reading } from "../common/reading.js";
import { findHeader } from "./header.js";
import { RowReader } from "./row-reader.js";

export async function readApocCsv(reading: Reading): Promise<FileGraph> {
  const { name } = reading.input;
  // The first chunk holds the file's whole head, so the header is in it.
  const texts = new Codec(reading).read()[Symbol.asyncIterator]();
  const head: string = (await texts.next()).value ?? "";
  const header = findHeader(head);
  if (!header) {
    throw badInput(
      `${name} has no header with _id, _labels, _start and _end, between commas, semicolons, tabs or bars. ` +
        "Export it with apoc.export.csv.all, .data or .graph and such a delimiter, or change `inputFormat`.",
    );
  }
  async function* all(): Texts {
    yield head;
    yield* { [Symbol.asyncIterator]: () => texts };
  }
  const reader = new RowReader(header, reading);
  await readRecords(all(), name, header, reader);
  return reader.finish();
}
