import { badLine } from "../../../common/errors.js";
import type { NodeIds } from "../../../common/node-ids.js";
import { isNumeral } from "../../../common/numeral.js";
import { quote, quoteAll } from "../../../common/phrases.js";
import { flagOf } from "../../../common/properties.js";
import type { EdgeType } from "../common/edge-types.js";
import { edgeTypeOf } from "../common/edges.js";
import { columnsWith, parseColumn } from "../common/neo4j-columns.js";
import type { IdSpaces } from "../common/reading.js";
import type { Header } from "./candidate.js";
import { typeColumnOf } from "./columns.js";
import type { Prefixes } from "./id-prefixes.js";

const TYPE_OF_FLAG: readonly EdgeType[] = ["undirected", "directed"];

/** What a header says about the rows below it. */
export class TableRows {
  readonly prefixes: Prefixes | undefined;
  /** The header is neo4j-admin's. */
  readonly isAdmin: boolean;
  private hasTypes = false;
  private readonly spaces: readonly string[];
  private readonly header: Header;
  private readonly file: string;
  private readonly typeColumn: number;
  /** The column of types is `directed`, with true or false. */
  private readonly isFlag: boolean;
  private otherType: { readonly text: string; readonly line: number } | undefined;

  constructor(header: Header, file: string) {
    this.header = header;
    this.file = file;
    this.typeColumn = typeColumnOf(header.fields, header);
    this.isFlag = /directed/i.test(header.fields[this.typeColumn] ?? "");
    const columns = header.fields.map(parseColumn);
    const ends = [columns[header.sourceColumn], columns[header.targetColumn]];
    this.isAdmin = ends.every(({ role, isApoc }) => !isApoc && (role === "start_id" || role === "end_id"));
    for (const role of this.isAdmin ? (["start_id", "end_id"] as const) : []) {
      const parts = columnsWith(role, columns)
        .filter((index) => !columns[index].isApoc)
        .map((index) => header.fields[index]);
      if (parts.length < 2) continue;
      const problem = `${quoteAll(parts, 2)} together make an id, which domset does not read.`;
      throw badLine(file, header.line, `${problem} Join them into one column.`);
    }
    const [from, to] = ends.map(({ space }) => space);
    this.spaces = [...new Set([from, to])];
    this.prefixes = from === to ? undefined : [`${from}:`, `${to}:`];
  }

  /** The column that gives edges their direction, if one did. */
  get typeName(): string | undefined {
    return this.hasTypes ? this.header.fields[this.typeColumn] : undefined;
  }

  /**
   * Concatenated files repeat their header. The same one is skipped. Another is refused, since columns and id spaces
   * may differ.
   */
  isHeaderAgain(fields: readonly string[], line: number): boolean {
    const names = this.header.fields;
    const isSame = fields.length === names.length && fields.every((field, column) => field === names[column]);
    // Below pandas' header `0,1`, the same line is an edge.
    if (isSame) return !names.every(isNumeral);
    if (!this.isAdmin || !fields.some((field) => /:START_ID\s*($|[({])/i.test(field))) return false;
    throw badLine(
      this.file,
      line,
      "another header starts here, so columns or id spaces change. Keep one header, and make ids unique " +
        "across spaces, as in Person:1.",
    );
  }

  /**
   * The row's edge type. A column `Type` that never holds a direction is ignored. If it does hold one, any other word
   * is refused as a typo.
   */
  typeOf(fields: readonly string[], line: number): EdgeType | undefined {
    const text = this.typeColumn < 0 ? undefined : fields[this.typeColumn];
    if (!text) return undefined;
    const type = edgeTypeOf(text) ?? (this.isFlag ? TYPE_OF_FLAG[flagOf(text)] : undefined);
    if (type) this.hasTypes = true;
    else this.otherType ??= { text, line };
    if (!this.hasTypes || !this.otherType) return type;
    const problem = `${quote(this.otherType.text)} is no edge type, though other rows have one.`;
    throw badLine(this.file, this.otherType.line, `${problem} Use directed, undirected or mutual.`);
  }

  /** `ids` are as they were read, with any prefixes. */
  idSpaces(ids: NodeIds): IdSpaces | undefined {
    const { spaces, prefixes } = this;
    if (!spaces.some(Boolean)) return undefined;
    return { names: spaces, find: (space, id) => ids.find(prefixes ? `${space}:${id}` : id) };
  }
}
