// The JSON of apoc.export.json.all, .data and .graph.
import { badLine } from "../../common/errors.js";
import { parseLabels } from "../../common/labels.js";
import { OWNER } from "../../common/own-marks.js";
import { quote } from "../../common/phrases.js";
import { Codec } from "../io/codec.js";
import { type JsonCursor, type JsonVisitor, type Scalar, scanJson } from "../parsing/json/scan.js";
import { ApocGraph } from "./common/apoc-graph.js";
import type { FileGraph, Reading } from "./common/reading.js";
import { hasRecordLabel } from "./common/run-records.js";

export async function readApocJson(reading: Reading): Promise<FileGraph> {
  const { name } = reading.input;
  const graph = new ApocGraph(reading);
  await scanJson(new Codec(reading).read(), name, new Walk(name, new EntityReader(graph, name)), { isSequence: true });
  return graph.finish();
}

class EntityReader implements EntityVisitor {
  private readonly graph: ApocGraph;
  private readonly file: string;

  constructor(graph: ApocGraph, file: string) {
    this.graph = graph;
    this.file = file;
  }

  get wantsProperties(): boolean {
    return this.graph.values.wantsAny;
  }

  take(entity: Entity): void {
    const { type, id, start, end, line } = entity;
    if (type === "node") {
      if (!id) throw badLine(this.file, line, 'this node has no "id". Add one, or remove the node.');
      if (!hasRecordLabel(entity.labels)) this.readNode(id, entity);
    } else if (type === "relationship") {
      if (entity.hasOwner || hasRecordLabel(start?.labels) || hasRecordLabel(end?.labels)) return;
      this.graph.addRelationship(this.readEnd(start, "start", line), this.readEnd(end, "end", line));
    } else {
      throw noRecord(this.file, line);
    }
  }

  /** An end repeats its node's labels and properties, which matter only if the export lacks that node. */
  private readEnd(end: Entity | undefined, name: string, line: number): number {
    if (!end?.id) {
      throw badLine(this.file, line, `this relationship has no "${name}" with an "id". Add one, or remove it.`);
    }
    const node = this.graph.ids.find(end.id);
    return node >= 0 ? node : this.readNode(end.id, end);
  }

  private readNode(id: string, { labels, properties = [] }: Entity): number {
    const { ids, values } = this.graph;
    const node = ids.add(id);
    values.addLabels(node, labels);
    for (const [name, value] of properties) {
      values.declare(name);
      values.setProperty(node, name, value);
    }
    return node;
  }
}

/** A node, a relationship, or an end of a relationship. */
interface Entity {
  readonly line: number;
  type?: Scalar;
  id?: string;
  labels?: Scalar[];
  /** A list or a map is kept as an empty one, since only its kind matters. */
  properties?: [name: string, value: unknown][];
  /** It has the property that marks domset's relationships. */
  hasOwner?: true;
  start?: Entity;
  end?: Entity;
}

interface EntityVisitor {
  readonly wantsProperties: boolean;
  take(entity: Entity): void;
}

const CURE =
  "Export the graph with apoc.export.json.all, .data or .graph, not with .query. For other JSON, set `inputFormat` to json.";

/**
 * Where the parser is. A top-level object is one record, or a `holder` of lists of records: its first key tells which.
 */
type Part = "holder" | "records" | "record" | "end" | "labels" | "properties";

interface Frame {
  part: Part;
  key: string;
  readonly entity: Entity;
  /** For a holder: it has a list of relationships. */
  hasRelationships?: true;
}

const LISTS = ["nodes", "rels", "relationships"];

/** Finds the nodes and relationships among the tokens, in each of APOC's `jsonFormat`s, and skips the rest. */
class Walk implements JsonVisitor {
  private readonly file: string;
  private readonly visitor: EntityVisitor;
  /** The parts that are open. Whatever lies deeper is skipped. */
  private readonly frames: Frame[] = [];

  constructor(file: string, visitor: EntityVisitor) {
    this.file = file;
    this.visitor = visitor;
  }

  key(name: string, { depth, line }: JsonCursor): void {
    if (depth > this.frames.length) return;
    const frame = this.frames[depth - 1];
    if (depth === 1 && frame.key === "" && LISTS.includes(name)) frame.part = "holder";
    if (frame.part === "holder" && !LISTS.includes(name)) {
      throw badLine(this.file, line, `APOC's JSON has "nodes" and "rels", but no ${quote(name)}. ${CURE}`);
    }
    if (frame.part === "holder" && name !== "nodes") frame.hasRelationships = true;
    frame.key = name;
  }

  scalar(value: Scalar, cursor: JsonCursor): void {
    if (cursor.depth > this.frames.length) return;
    const frame = this.frames.at(-1);
    if (!frame || frame.part === "holder" || frame.part === "records") throw noRecord(this.file, cursor.line);
    const { part, key, entity } = frame;
    // A number keeps its digits, so that a long id is not rounded.
    const exact = typeof value === "number" ? cursor.source() : value;
    if (part === "labels") entity.labels?.push(value);
    else if (part === "properties") this.keep(frame, exact);
    else if (key === "type") entity.type = value;
    else if (key === "id" && typeof exact === "string") entity.id = exact;
    else if (key === "labels") entity.labels = parseLabels(value);
  }

  open(isArray: boolean, cursor: JsonCursor): void {
    if (cursor.depth > this.frames.length) return;
    const outer = this.frames.at(-1);
    const part = this.partStartedIn(outer, isArray, cursor);
    if (outer?.part === "properties") this.keep(outer, isArray ? [] : {});
    if (part === undefined) return;
    const entity: Entity = outer && (part === "labels" || part === "properties") ? outer.entity : { line: cursor.line };
    if (part === "labels") entity.labels = [];
    else if (part === "end" && outer) outer.entity[outer.key === "start" ? "start" : "end"] = entity;
    this.frames.push({ part, key: "", entity });
  }

  close({ depth }: JsonCursor): void {
    if (depth >= this.frames.length) return;
    const { part, entity, hasRelationships } = this.frames.pop() as Frame;
    if (part === "holder" && !hasRelationships) {
      throw badLine(
        this.file,
        entity.line,
        `this has "nodes", but no "rels". If there are none, add "rels": []. ${CURE}`,
      );
    }
    if (part === "record") this.visitor.take(entity);
  }

  private partStartedIn(outer: Frame | undefined, isArray: boolean, cursor: JsonCursor): Part | undefined {
    if (!outer) return isArray ? "records" : "record";
    const { part, key } = outer;
    if (part === "holder") return "records";
    if (part === "records" && isArray) throw noRecord(this.file, cursor.line);
    if (part === "records") return "record";
    if (part !== "record" && part !== "end") return undefined;
    if (key === (isArray ? "labels" : "properties")) return key;
    return part === "record" && !isArray && (key === "start" || key === "end") ? "end" : undefined;
  }

  private keep({ key, entity }: Frame, value: unknown): void {
    if (key === OWNER) entity.hasOwner = true;
    if (!this.visitor.wantsProperties) return;
    entity.properties ??= [];
    entity.properties.push([key, value]);
  }
}

function noRecord(file: string, line: number): Error {
  return badLine(file, line, `this is neither a node nor a relationship. ${CURE}`);
}
