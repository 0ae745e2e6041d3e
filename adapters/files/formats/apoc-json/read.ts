// The JSON of apoc.export.json.all, .data and .graph.
import { badLine } from "../../../common/errors.js";
import { Codec } from "../../io/codec.js";
import { scanJson } from "../../parsing/json/scan.js";
import { ApocGraph } from "../common/apoc-graph.js";
import type { FileGraph, Reading } from "../common/reading.js";
import { hasRecordLabel } from "../common/run-records.js";
import { type Entity, type EntityVisitor, noRecord, Walk } from "./walk.js";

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
