// Tags GEXF and GraphML. A format says how it spells each part that a copy gains, and lists the places for it.
import { IntList } from "../../../common/int-list.js";
import type { NodeIds } from "../../../common/node-ids.js";
import { TAG_TYPES, type Tags, tagValues } from "../../../common/tags.js";
import type { Codec, Texts } from "../../io/codec.js";
import { RECORD_NAME } from "../../io/record-token.js";
import { EditList } from "../../parsing/edits.js";
import { applyXmlEdits, type Drop } from "../../parsing/xml/edits.js";
import { escapeXml } from "../../parsing/xml/markup.js";
import type { XmlCursor, XmlElement } from "../../parsing/xml/parse.js";
import { type Reading, taggingOf } from "./reading.js";
import { copying } from "./tagged-copy.js";
import { spelled, type Value, type ValueType } from "./writing.js";

/** `nodes` are those that only edges or a node table name. Each node has its own part `values`. */
const PARTS = ["recordKey", "declarations", "record", "nodes", "values"] as const;
const VALUES = PARTS.indexOf("values");

/** Ids, names and values are already escaped. */
export interface Markup {
  declaration(id: string, name: string, type: ValueType): string;
  value(id: string, value: Value): string;
  node(id: string, values: readonly string[]): string[];
  recordKey?(id: string): string;
  record(id: string, token: string): string;
}

/** A part goes to the best of its places that the file has, and there to the first such element. */
export interface Place {
  readonly part: (typeof PARTS)[number];
  readonly at: "before" | "start" | "end";
  readonly names: readonly string[];
  readonly parent?: string;
  when?(element: XmlElement, isAfterNodes: boolean): boolean;
  /** Adds the elements around the part that the file lacks. */
  wrap?(lines: Iterable<string>): Iterable<string>;
}

/** A name that could be no id, as one with a space, has its place as its id. */
export function tagLines(markup: Markup, names: readonly string[], types: readonly ValueType[], given?: string[]) {
  const ids = (given ?? names.map((name, at) => (/^[\w.-]+$/.test(name) ? name : `node:${at}`))).map(escapeXml);
  const values = (all: readonly (Value | undefined)[]): string[] =>
    spelled(all, (value, at) => markup.value(ids[at], typeof value === "string" ? escapeXml(value) : value));
  return {
    declarations: ids.map((id, tag) => markup.declaration(id, escapeXml(names[tag]), types[tag])),
    values,
    node: (id: string, all: readonly (Value | undefined)[]) => markup.node(escapeXml(id), values(all)),
  };
}

/** `places` has the better ones of each part first. */
export function xmlTagger({ options, purpose }: Reading, places: readonly Place[]) {
  const { names, oldRole } = taggingOf(options);
  const edits = new EditList<Place | Drop>();
  /** For each part, and then for each node's values: its edit at the best place so far. */
  const chosen = new IntList();
  /** The ids of the attributes that stay, in lower case, since Gephi ignores case when it compares them. */
  const takenIds = new Set<string>();
  let isDropping = false;

  function choose(place: Place, node: number, { position }: XmlCursor): void {
    if (place.part === "values" && node < 0) return;
    const slot = place.part === "values" ? VALUES + node : PARTS.indexOf(place.part);
    const earlier = chosen.at(slot);
    if (earlier >= 0 && places.indexOf(edits.kindAt(earlier) as Place) <= places.indexOf(place)) return;
    edits.cancel(earlier);
    chosen.set(slot, edits.add(position, place, node));
  }

  const freeId = (name: string): string => (takenIds.has(name.toLowerCase()) ? freeId(`${name}_`) : name);

  return {
    /** Call it for each element, once that has been read. */
    open(element: XmlElement, cursor: XmlCursor): void {
      if (!purpose.writes || isDropping) return;
      for (const place of places) {
        if (!place.names.includes(element.name) || (place.parent && place.parent !== element.parent?.name)) continue;
        if (place.when?.(element, chosen.length > VALUES) === false) continue;
        if (place.at === "end" && !element.isEmpty) cursor.atEnd(() => choose(place, element.node, cursor));
        else choose(place, element.node, cursor);
      }
    },

    /** Leaves out a declaration or a value, if `name` is that of a tag. An attribute that stays keeps its `id`. */
    noteAttribute({ isEmpty, node }: XmlElement, cursor: XmlCursor, name?: string, id?: string): void {
      const isTag = name !== undefined && names.includes(name);
      if (id !== undefined && !isTag) takenIds.add(id.toLowerCase());
      if (!purpose.writes || isDropping || name === undefined || (!isTag && name !== oldRole)) return;
      const add = (kind: Drop): void => {
        if (isTag) edits.add(cursor.position, kind);
        else edits.addTentative(cursor.position, kind, node);
        isDropping = kind === "dropFrom";
      };
      if (!isEmpty) add("dropFrom");
      cursor.atEnd(() => add("dropTo"));
    },

    finish(codec: Codec, ids: NodeIds, markup: Markup) {
      const insert = (texts: Texts, tags: Tags, token: string | undefined): Texts => {
        const lines = tagLines(markup, names, TAG_TYPES, names.map(freeId));
        const parts: Record<Place["part"], (node: number) => Iterable<string> | undefined> = {
          recordKey: () => (token && markup.recordKey ? [markup.recordKey(freeId(RECORD_NAME))] : undefined),
          declarations: () => lines.declarations,
          record: () => (token ? [markup.record(freeId(RECORD_NAME), token)] : undefined),
          *nodes() {
            for (let node = 0; node < ids.count; node++) {
              if (chosen.at(VALUES + node) < 0) yield* lines.node(ids.at(node), tagValues(tags, node));
            }
          },
          values: (node) => lines.values(tagValues(tags, node)),
        };
        return applyXmlEdits<Place>(texts, edits, ({ part, wrap }, node) => {
          const bare = parts[part](node);
          return bare && wrap ? wrap(bare) : bare;
        });
      };
      return { ...copying(codec, insert), oldRoles: edits };
    },
  };
}
