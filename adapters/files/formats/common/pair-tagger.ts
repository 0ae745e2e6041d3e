// Tags a copy of GML or DOT, in which an attribute is a name and a value. A tag that a node has gets its new value in
// place. The others go to the node's place for new tags or, if it has none, into a statement at the end of the graph.

import type { NodeNames } from "../../../common/graph-source.js";
import { IntList } from "../../../common/int-list.js";
import { isRole, type Tags, tagValues } from "../../../common/tags.js";
import type { Codec, Texts } from "../../io/codec.js";
import { inBlocks } from "../../io/output.js";
import { applyEdits, DROP, dropTentatively, type Span } from "../../parsing/apply-edits.js";
import { EditList } from "../../parsing/edits.js";
import { marginOf, type Token } from "../../parsing/tokenizer.js";
import { type Reading, taggingOf } from "./reading.js";
import { copying } from "./tagged-copy.js";
import { spelled, type Value } from "./writing.js";

const [RECORD, STATEMENTS] = ["record", "statements"];
/** What the file says last about a node's tag. A value that several nodes share stays, and must be overridden. */
const [ABSENT, SHARED, OWN] = [-1, 0, 1];

export interface Syntax {
  /** With whatever stands between it and its value. */
  key(name: string): string;
  value(value: Value): string;
  /** The statement that gives a node these pairs. */
  node(id: string, pairs: readonly string[]): string;
  record(token: string): string;
}

export interface OldAttribute {
  readonly name: string;
  readonly text: string;
  /** What a new value replaces, and the text that does so, with % for that value. */
  readonly value: Span;
  readonly form: string;
  /** What can be deleted to remove the attribute. */
  readonly whole: Span;
}

export type PairTagger = ReturnType<typeof pairTagger>;

export function pairTagger({ options }: Reading) {
  const { names, oldRole } = taggingOf(options);
  /** A kind is RECORD, STATEMENTS, a tag's number and its form, or a plus and the text before each new tag. */
  const edits = new EditList<string>();
  /** For each node and tag. */
  const states = new IntList();
  const hasPlace = new IntList();
  let margin = " ";

  /** Returns the number of the tag that it replaces in place, or -1. */
  function noteAttribute(nodes: readonly number[], { name, text, value, form, whole }: OldAttribute): number {
    const tag = names.indexOf(name);
    if (tag >= 0) for (const node of nodes) states.set(node * names.length + tag, nodes.length > 1 ? SHARED : OWN);
    if (nodes.length === 1 && name === oldRole && isRole(text.trim())) dropTentatively(edits, whole, nodes[0]);
    if (nodes.length > 1 || tag < 0) return -1;
    edits.add(value.start, DROP);
    edits.add(value.end, tag + form, nodes[0]);
    return tag;
  }

  /** The tags that the node lacks go to `position`, each after `lead`. */
  function notePlace(node: number, position: number, lead: string): void {
    if (hasPlace.at(node) < 0) edits.add(position, `+${lead}`, node);
    hasPlace.set(node, 1);
  }

  function noteGraphEnd(bracket: Token): void {
    margin = marginOf(bracket)?.concat("  ") ?? " ";
    for (const kind of [RECORD, STATEMENTS]) edits.add(bracket.previousEnd, kind);
  }

  function finish(codec: Codec, ids: NodeNames, syntax: Syntax) {
    const insert = (texts: Texts, tags: Tags, token: string | undefined): Texts => {
      const [spell, keys] = [codec.speller(), names.map(syntax.key)];
      const pairs = (node: number, isDue: (state: number) => boolean): string[] =>
        pairsOf(syntax, keys, tagValues(tags, node)).filter((_, tag) => isDue(states.at(node * keys.length + tag)));
      function* statements(): Iterable<string> {
        for (let node = 0; node < ids.count; node++) {
          const due = pairs(node, (state) => state === SHARED || (state === ABSENT && hasPlace.at(node) < 0));
          if (due.length > 0) yield margin + spell(syntax.node(ids.at(node), due));
        }
      }
      return applyEdits(texts, edits, (kind, node) => {
        if (kind === STATEMENTS) return inBlocks(statements());
        if (kind === RECORD) return token ? margin + syntax.record(token) : "";
        if (kind[0] === "+") return spell(["", ...pairs(node, (state) => state === ABSENT)].join(kind.slice(1)));
        return kind.slice(1).replace("%", syntax.value(tagValues(tags, node)[Number(kind[0])]));
      });
    };
    return { ...copying(codec, insert), oldRoles: edits };
  }

  return { noteAttribute, notePlace, noteGraphEnd, finish };
}

export function pairsOf({ value }: Syntax, keys: readonly string[], values: readonly (Value | undefined)[]): string[] {
  return spelled(values.slice(0, keys.length), (one, at) => keys[at] + value(one));
}
