// What the names in a header of neo4j-admin or APOC say about their columns.

const ROLES = ["id", "label", "start_id", "end_id", "type", "ignore"] as const;
const TYPES = "int|long|float|double|boolean|byte|short|char|string|point|vector|duration|date|(?:local)?(?:date)?time";
/** As in `name:ID(Person){id-type:int}` and `costs:int[]`. */
const MARKED = new RegExp(
  String.raw`^(.*?):\s*(?:(${ROLES.join("|")})|(?:${TYPES})(?:\[\])?)\s*(?:\(([^)]*)\))?\s*(?:\{.*\})?$`,
  "i",
);
/**
 * With `useTypes`, APOC adds a type to these names too. In `_start:id` that is a type, and does not mark the id column.
 */
const APOC_COLUMN = /^_(id|labels|start|end|type)(?::(?:id|label))?$/i;
const APOC_ROLES = { id: "id", labels: "label", start: "start_id", end: "end_id", type: "type" } as const;

export type Role = (typeof ROLES)[number];

export interface Neo4jColumn {
  /** The name of the column's property, without a type, or "" if it holds none. */
  readonly name: string;
  readonly role?: Role;
  /** In `:ID(Person)`, the space within which ids are unique. Otherwise "". */
  readonly space: string;
  readonly isApoc?: true;
}

export function parseColumn(field: string): Neo4jColumn {
  const text = field.trim();
  const apoc = APOC_COLUMN.exec(text)?.[1].toLowerCase() as keyof typeof APOC_ROLES | undefined;
  if (apoc) return { name: `_${apoc}`, role: APOC_ROLES[apoc], space: "", isApoc: true };
  const [, name = text, mark, space = ""] = MARKED.exec(text) ?? [];
  const role = mark?.toLowerCase() as Role | undefined;
  return { name: role === undefined || role === "id" ? name.trim() : "", role, space: space.trim() };
}

/** Whether a node table could have its ids in this column. */
export function isIdColumn(field: string): boolean {
  const { name, role } = parseColumn(field);
  return role === "id" || name.toLowerCase() === "id";
}

export function columnsWith(role: Role, columns: readonly Neo4jColumn[]): number[] {
  return columns.flatMap((column, index) => (column.role === role ? [index] : []));
}

export interface ApocColumns {
  readonly id: number;
  readonly labels: number;
  readonly start: number;
  readonly end: number;
}

/** Returns undefined unless this is the header of APOC's export of nodes and relationships in one file. */
export function apocColumns(names: readonly string[]): ApocColumns | undefined {
  const roles = names.map(parseColumn).map(({ role, isApoc }) => isApoc && role);
  // Properties may be named `_start` and `_end` too. APOC sorts those, so only the real pair is adjacent in this order.
  const pair = roles.findIndex((role, index) => role === "start_id" && roles[index + 1] === "end_id");
  const [start, end] = pair < 0 ? [roles.indexOf("start_id"), roles.indexOf("end_id")] : [pair, pair + 1];
  const columns = { id: roles.indexOf("id"), labels: roles.indexOf("label"), start, end };
  return Object.values(columns).includes(-1) ? undefined : columns;
}
