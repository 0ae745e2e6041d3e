// Reads a table of tags that is about to be replaced, if it has nothing but what domset writes.
import { badInput } from "../common/errors.js";
import type { NodeIndex } from "../common/graph-source.js";
import { NodeIds } from "../common/node-ids.js";
import { StoredTags, TAG_COUNT, tagNames } from "../common/tags.js";
import { FORMULA, ROW_KEYS, type TableFormat } from "./formats/node-table/rows.js";
import { headOf, textOf } from "./io/existing.js";
import { HEAD_BYTES } from "./io/input.js";
import { scanJson } from "./parsing/json/scan.js";
import { findHeaderLine } from "./parsing/rows/header-line.js";
import { readRecords } from "./parsing/rows/records.js";

const KEYS_OF_STREAM = ["id", ...ROW_KEYS, "role"];

export interface EarlierTable {
  readonly ids: NodeIds;
  readonly stored: StoredTags;
  /** The prefix of the tags' columns. Undefined if they are named as `stream` names them. */
  readonly prefix?: string;
}

/** Throws a bad-input error unless the file is a table of tags. `known` are the ids of the graph. */
export async function readEarlierTable(
  path: string,
  format: TableFormat,
  known: NodeIndex,
  signal?: AbortSignal,
): Promise<EarlierTable> {
  const [ids, stored] = [new NodeIds(), new StoredTags()];
  const other = (): Error => badInput(`${path} is no table of tags.`);
  const add = (id: unknown, values: readonly unknown[]): void => {
    if (typeof id !== "string" || values.length > TAG_COUNT + 1) throw other();
    const node = ids.add(id);
    for (let tag = 0; tag < values.length; tag++) stored.parse(node, tag, values[tag]);
    if (!stored.isTagged(node) || (values.length > TAG_COUNT && !stored.hasOwnRole(node))) throw other();
  };

  if (format === "jsonl") {
    let row: unknown[] = [];
    const visitor = {
      open(isArray: boolean, { depth }: { depth: number }): void {
        if (isArray || depth > 0) throw other();
        row = [];
      },
      key(name: string): void {
        if (name !== KEYS_OF_STREAM[row.length]) throw other();
      },
      scalar: (value: unknown) => void row.push(value),
      close: () => add(row[0], row.slice(1)),
    };
    await scanJson(textOf(path, signal), path, visitor, { isSequence: true });
    if (ids.count === 0) throw other();
    return { ids, stored };
  }

  const header = findHeaderLine(await headOf(path, HEAD_BYTES, signal), () => true, 1 + TAG_COUNT);
  if (header?.line !== 1) throw other();
  const names = header.names.map(unguarded);
  const prefix = /^(.*)Occupied$/.exec(names[1])?.[1];
  const expected = prefix === undefined ? KEYS_OF_STREAM : ["id", ...tagNames(prefix, true)];
  if (names.some((name, column) => name !== expected[column])) throw other();
  await readRecords(textOf(path, signal), path, header, {
    read: ([id, ...values]) => add(id.startsWith("'") && known.find(id) < 0 ? unguarded(id) : id, values),
    quotingCure: "",
  });
  return { ids, stored, prefix };
}

/** Removes the apostrophe that domset puts before a cell that a spreadsheet would run as a formula. */
function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
}
