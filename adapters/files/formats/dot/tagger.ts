// Tags DOT by inserting into its own text. A tag that a node has gets its new value in place. The others go into
// statements at the end of the graph, where they move no node into a subgraph and change none's defaults.
import { IntList } from "../../../common/int-list.js";
import { isRole, ROLE_TAG, type Tags, tagValues } from "../../../common/tags.js";
import type { Texts } from "../../io/codec.js";
import { inBlocks } from "../../io/output.js";
import { applyEdits, DROP, dropTentatively, type Span } from "../../parsing/apply-edits.js";
import type { Token } from "../../parsing/dot/scan.js";
import { EditList } from "../../parsing/edits.js";
import type { Cursor } from "../../parsing/tokenizer.js";
import type { Tagging } from "../common/reading.js";
import { dotId, nodeStatement, recordComment } from "./markup.js";
import type { Nodes } from "./nodes.js";

const [STATEMENTS, RECORD] = ["statements", "record"];

export class Tagger {
  /**
   * Apart from STATEMENTS and RECORD, an edit's kind is the text to insert, with the tag's number standing for its
   * value.
   */
  readonly edits = new EditList<string>();
  private readonly tagNames: readonly string[];
  private readonly oldRole: string | undefined;
  /** The node whose old role is the attribute being read, or -1. */
  private roleOf = -1;
  /**
   * For each node and tag: 1 if its last value in the file is replaced in place, 0 if other nodes share it, -1 if it
   * has none.
   */
  private readonly isReplaced = new IntList();
  private margin = " ";

  constructor({ names, oldRole }: Tagging) {
    this.tagNames = names;
    this.oldRole = oldRole;
  }

  /** A value that several nodes share stays, and the statements at the end override it. */
  noteValue(nodes: readonly number[], name: string, { text, start, end }: Token): void {
    if (name === this.oldRole && nodes.length === 1 && isRole(text)) this.roleOf = nodes[0];
    const tag = this.tagNames.indexOf(name);
    if (tag < 0) return;
    for (const node of nodes) this.isReplaced.set(node * this.tagNames.length + tag, Number(nodes.length === 1));
    if (nodes.length > 1) return;
    this.edits.add(start, DROP);
    // Keep the quotes, since the next name may follow them without a space.
    this.edits.add(end, end - start > text.length ? `"${tag}"` : `${tag}`, nodes[0]);
  }

  noteAttributeEnd(span: Span): void {
    if (this.roleOf >= 0) dropTentatively(this.edits, span, this.roleOf);
    this.roleOf = -1;
  }

  noteEnd(brace: Cursor): void {
    const margin = brace.margin();
    if (margin !== undefined) this.margin = `${margin}  `;
    this.edits.add(brace.previousEnd, RECORD);
    this.edits.add(brace.previousEnd, STATEMENTS);
  }

  /** `spell` fits a text to the file's encoding. */
  tag(texts: Texts, nodes: Nodes, tags: Tags, token: string | undefined, spell: (text: string) => string): Texts {
    const role = tags.roles && spell(dotId(this.tagNames[ROLE_TAG]));
    return applyEdits(texts, this.edits, (kind, node) => {
      if (kind === STATEMENTS) return inBlocks(this.statements(nodes, tags, spell));
      if (kind === RECORD) return token ? this.margin + recordComment(token) : "";
      const values = tagValues(tags, node);
      const spelled = (tag: number): string => kind.replace(/\d/, String(values[tag]));
      const tag = Number(kind.replaceAll('"', ""));
      return tag === ROLE_TAG - 1 && this.addsRoleInPlace(node)
        ? `${spelled(tag)}, ${role}=${spelled(ROLE_TAG)}`
        : spelled(tag);
    });
  }

  /**
   * A new role is inserted after the tag before it. A statement of its own would be left empty once the role is
   * removed.
   */
  private addsRoleInPlace(node: number): boolean {
    const place = node * this.tagNames.length + ROLE_TAG;
    return this.oldRole === undefined && this.isReplaced.at(place) < 0 && this.isReplaced.at(place - 1) === 1;
  }

  private *statements(nodes: Nodes, tags: Tags, spell: (text: string) => string): Iterable<string> {
    const names = this.tagNames.map(dotId);
    for (let node = 0; node < nodes.ids.count; node++) {
      const isMissing = (_: unknown, tag: number): boolean =>
        this.isReplaced.at(node * names.length + tag) !== 1 && !(tag === ROLE_TAG && this.addsRoleInPlace(node));
      const values = tagValues(tags, node).filter(isMissing);
      if (values.length === 0) continue;
      yield this.margin + spell(nodeStatement(nodes.sourceOf(node), names.filter(isMissing), values));
    }
  }
}
