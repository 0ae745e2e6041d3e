// Tags GML by inserting into its own text. A tag that is there gets its new value in place.

import type { NodeNames } from "../../../common/graph-source.js";
import { ROLE_TAG, type Tags, tagValues } from "../../../common/tags.js";
import type { Texts } from "../../io/codec.js";
import { inBlocks } from "../../io/output.js";
import { applyEdits, DROP, dropTentatively } from "../../parsing/apply-edits.js";
import { EditList } from "../../parsing/edits.js";
import { encodeEntities } from "../../parsing/gml/entities.js";
import type { Cursor } from "../../parsing/tokenizer.js";
import type { Tagging } from "../common/reading.js";
import { checkKeys, gmlValue, recordPair, WHOLE_NUMBER } from "./markup.js";

const [ADDED, RECORD] = ["added", "record"];

export class Tagger {
  /** An edit's kind is the numbers of the tags to insert, a colon, and the white space to put before each. */
  readonly edits = new EditList<string>();
  private readonly tagNames: readonly string[];
  private readonly oldRole: string | undefined;
  /** Where the current node has values of tags already. */
  private old: { readonly tag: number; readonly start: number; readonly end: number }[] = [];
  private margin: string | undefined;
  /** Where the value of the last key could start. */
  private keyEnd = 0;
  /** Where that key starts, with the white space before it unless that may end a comment. */
  private pairStart = 0;
  private valueEnd = 0;
  private recordMargin = " ";

  constructor({ names, oldRole }: Tagging) {
    this.tagNames = names;
    this.oldRole = oldRole;
  }

  noteKey(cursor: Cursor): void {
    this.margin = cursor.margin() ?? this.margin;
    this.keyEnd = cursor.end;
    this.pairStart = cursor.previousEnd === this.valueEnd ? cursor.previousEnd : cursor.start;
  }

  noteValue(key: string, { end }: Cursor): void {
    const tag = this.tagNames.indexOf(key);
    if (tag >= 0) this.old.push({ tag, start: this.keyEnd, end });
    else if (key === this.oldRole) this.old.push({ tag: ROLE_TAG, start: this.pairStart, end });
    this.valueEnd = end;
  }

  noteEnd(node: number, bracket: Cursor): void {
    const { edits, old } = this;
    for (const { tag, start, end } of old) {
      if (tag < this.tagNames.length) {
        edits.add(start, DROP);
        edits.add(end, `${tag}:`, node);
      } else {
        dropTentatively(edits, { start, end }, node);
      }
    }
    const missing = [...this.tagNames.keys()].filter((tag) => !old.some((one) => one.tag === tag));
    // A comment may come last, and then the bracket starts a line.
    const margin = this.margin ?? bracket.margin() ?? " ";
    if (missing.length > 0) edits.add(bracket.previousEnd, `${missing.join("")}:${margin}`, node);
    this.old = [];
    this.margin = undefined;
  }

  /** Nodes from `nodeCount` on come from a node table, and get their entries here. */
  noteGraphEnd(nodeCount: number, bracket: Cursor): void {
    const margin = bracket.margin();
    if (margin !== undefined) this.recordMargin = `${margin}  `;
    this.edits.add(bracket.previousEnd, RECORD);
    this.edits.add(bracket.previousEnd, ADDED, nodeCount);
  }

  tag(texts: Texts, ids: NodeNames, tags: Tags, token: string | undefined): Texts {
    checkKeys(this.tagNames);
    return applyEdits(texts, this.edits, (kind, node) => {
      if (kind === ADDED) return inBlocks(this.addedNodes(node, ids, tags));
      if (kind === RECORD) return token ? this.recordMargin + recordPair(token) : "";
      const [numbers, margin] = kind.split(":");
      const values = tagValues(tags, node);
      const pair = (tag: number): string => `${margin && margin + this.tagNames[tag]} ${gmlValue(values[tag])}`;
      return [...numbers].map(Number).map(pair).join("");
    });
  }

  private *addedNodes(first: number, ids: NodeNames, tags: Tags): Iterable<string> {
    for (let node = first; node < ids.count; node++) {
      const id = ids.at(node);
      const label = `"${encodeEntities(id)}"`;
      const pairs = tagValues(tags, node).map((value, tag) => `${this.tagNames[tag]} ${gmlValue(value)}`);
      yield ` node [ id ${WHOLE_NUMBER.test(id) ? id : label} label ${label} ${pairs.join(" ")} ]`;
    }
  }
}
