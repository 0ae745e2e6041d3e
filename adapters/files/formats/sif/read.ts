// Cytoscape's simple interaction format: a source, a type and any number of targets a line, or a node alone.
import { NodeIds } from "../../../common/node-ids.js";
import { Edges } from "../common/edges.js";
import { LineFile } from "../common/line-file.js";
import type { FileGraph, Reading } from "../common/reading.js";
import { Doubts } from "./doubts.js";
import { fieldsOf, isComment } from "./signature.js";

/** Interaction types that are symmetric, although a line gives them a source and a target. */
const SYMMETRIC_TYPE = /^(pp|interacts[ _-]?with|in-complex-with|neighbor-of)$/i;

/** `start` is the beginning of the file's text. */
export async function readSif(reading: Reading, start: string): Promise<FileGraph> {
  const file = new LineFile(reading);
  const reader = new SifReader(file, reading, start);
  await file.read(() => reader.readLine());
  return reader.finish();
}

class SifReader {
  private readonly ids = new NodeIds();
  private readonly edges = new Edges();
  private readonly file: LineFile;
  private readonly reading: Reading;
  private readonly doubts: Doubts;
  /** If a file has a tab anywhere, only tabs separate, and spaces are part of a name. */
  private hasTabs: boolean;
  private hasInteractions = false;
  private hasSymmetricType = false;

  constructor(file: LineFile, reading: Reading, start: string) {
    this.file = file;
    this.reading = reading;
    this.hasTabs = start.includes("\t");
    this.doubts = new Doubts(file, reading.options.inputFormat === "sif");
  }

  readLine(): void {
    const { file, ids } = this;
    const text = file.words.rest();
    if (text === "" || isComment(text)) return;
    const fields = this.split(text);
    const source = ids.add(file.checkedId(fields[0]));
    this.doubts.note(fields);
    if (fields.length === 1) return;
    if (fields.length === 2 || fields[1] === "") {
      throw file.refusal(
        'lacks a type or a target. Write "source type target", or a node alone. ' +
          "If every line is just a source and a target, set `inputFormat` to edgelist.",
      );
    }
    this.hasInteractions = true;
    this.hasSymmetricType ||= SYMMETRIC_TYPE.test(fields[1]);
    for (const target of fields.slice(2)) if (target) this.edges.untyped.add(source, ids.add(file.checkedId(target)));
  }

  finish(): FileGraph {
    const { ids, reading, hasTabs } = this;
    this.doubts.check(ids);
    const reason = this.hasSymmetricType ? "each goes from its source to its target only, as in Cytoscape" : undefined;
    return {
      ids,
      ...this.edges.finish(reading, {
        type: "directed",
        basis: "an interaction goes from its source to its target",
        reason,
      }),
      notes: [
        hasTabs ? "It has tabs, so spaces are part of a name." : "It has no tabs, so spaces separate the names.",
        "The second field of a line is the type of its interactions, and all types count.",
      ],
    };
  }

  private split(text: string): string[] {
    if (!this.hasTabs && text.includes("\t")) {
      if (this.hasInteractions) {
        throw this.file.refusal("has a tab, but the lines above have spaces between their fields. Use one of the two.");
      }
      this.hasTabs = true;
    }
    const fields = fieldsOf(text, this.hasTabs);
    if (!this.hasTabs && fields.some((field) => field.startsWith('"'))) {
      throw this.file.refusal(
        "has a space inside quotes, which do not hold a name together in SIF. Put tabs between all fields.",
      );
    }
    return fields;
  }
}
