// Tags a GEXF document by inserting into its own text, so that everything else stays byte for byte.
import type { NodeNames } from "../home.js";
import { type Tags, tagValues } from "../tags.js";
import { Edit } from "./edits.js";
import { attributesElement, element, escapeXml, nodeElement, tagDeclarations, tagElements } from "./markup.js";
import type { TagReader } from "./tag-reader.js";

const LONGEST_BLOCK = 1 << 20;

/** An XML tag of the original, with the white space before it. */
interface Site {
  readonly lead: string;
  readonly tag: string;
  readonly name: string;
  readonly prefix: string;
  /** The line break and indent of the tag, and one more level of indent. Both "" if the tag does not start a line. */
  readonly margin: string;
  readonly step: string;
}

export class Splicer {
  private readonly reader: TagReader;
  private readonly ids: NodeNames;
  private readonly tags: Tags;
  private readonly tagIds: readonly string[];
  private readonly titles: readonly string[];

  constructor(reader: TagReader, ids: NodeNames, tags: Tags, names: readonly string[]) {
    this.reader = reader;
    this.ids = ids;
    this.tags = tags;
    this.tagIds = reader.freeIds().map(escapeXml);
    this.titles = names.map(escapeXml);
  }

  async *apply(texts: AsyncIterable<string>): AsyncIterable<string> {
    const { edits } = this.reader;
    let index = 0;
    let isDropping = false;
    /** Text that is read and not yet passed on, and its position in the document. */
    let held = "";
    let position = 0;
    for await (const text of texts) {
      held += text;
      let block = "";
      let from = 0;
      for (; index < edits.length && edits.positionAt(index) <= position + held.length; index++) {
        const kind = edits.kindAt(index);
        if (kind === Edit.None) continue;
        const end = edits.positionAt(index) - position;
        const site = siteEndingAt(held, from, end);
        if (!isDropping) block += held.slice(from, end - site.tag.length - site.lead.length);
        isDropping = kind === Edit.DropFrom;
        from = end;
        for (const part of this.rewrite(site, kind, edits.nodeAt(index))) {
          block += part;
          if (block.length < LONGEST_BLOCK) continue;
          yield block;
          block = "";
        }
      }
      // The last tag may be unfinished, and the next edit may be for it.
      const keepFrom = startOfSpaceBefore(held, Math.max(held.lastIndexOf("<"), from), from);
      yield isDropping ? block : block + held.slice(from, keepFrom);
      held = held.slice(keepFrom);
      position += keepFrom;
    }
    yield held;
  }

  private rewrite(site: Site, kind: Edit, node: number): Iterable<string> {
    const { prefix, step } = site;
    switch (kind) {
      case Edit.AttributesIntoGraph:
        return addFirst(site, attributesElement(prefix, tagDeclarations(prefix, this.tagIds, this.titles), step));
      case Edit.DeclarationsAtEndOfAttributes:
        return addLast(site, tagDeclarations(prefix, this.tagIds, this.titles));
      case Edit.AttvaluesIntoNode:
        return addFirst(site, element(`${prefix}attvalues`, "", this.valuesOf(node, prefix), step));
      case Edit.ValuesAtEndOfAttvalues:
        return addLast(site, this.valuesOf(node, prefix));
      case Edit.UndeclaredAtEndOfNodes:
        return addLast(site, this.undeclaredNodes(site));
      case Edit.NodesBeforeEdges:
        return this.addNodesBefore(site);
      default:
        return [];
    }
  }

  private valuesOf(node: number, prefix: string): string[] {
    return tagElements(prefix, this.tagIds, tagValues(this.tags, node));
  }

  /** An id that only edges name needs an element of its own to carry tags. */
  private *undeclaredNodes({ prefix, step }: Site): Iterable<string> {
    for (let node = 0; node < this.ids.count; node++) {
      if (!this.reader.isDeclared(node))
        yield* nodeElement(prefix, this.ids.at(node), this.valuesOf(node, prefix), step);
    }
  }

  private *addNodesBefore(site: Site): Iterable<string> {
    const name = `${site.prefix}nodes`;
    yield* addFirst({ ...site, lead: site.margin, tag: `<${name}/>`, name }, this.undeclaredNodes(site));
    yield site.lead + site.tag;
  }
}

/** Adds children after a start tag, opening up an empty element. */
function* addFirst({ lead, tag, name, margin, step }: Site, lines: Iterable<string>): Iterable<string> {
  const isEmpty = tag.endsWith("/>");
  yield lead + (isEmpty ? `${tag.slice(0, -2).trimEnd()}>` : tag);
  for (const line of lines) yield margin + step + line;
  if (isEmpty) yield `${margin}</${name}>`;
}

/** Adds children before an end tag, or into an empty element. */
function* addLast(site: Site, lines: Iterable<string>): Iterable<string> {
  if (site.tag.endsWith("/>")) return yield* addFirst(site, lines);
  for (const line of lines) yield site.margin + site.step + line;
  yield site.lead + site.tag;
}

/** No `<` can stand inside a tag, so the last one before its end is its start. */
function siteEndingAt(text: string, from: number, end: number): Site {
  const start = text.lastIndexOf("<", end - 1);
  const lead = text.slice(startOfSpaceBefore(text, start, from), start);
  const tag = text.slice(start, end);
  const name = /[^\s</>]+/.exec(tag)?.[0] ?? "";
  const margin = /\r?\n[ \t]*$/.exec(lead)?.[0] ?? "";
  const step = margin === "" ? "" : margin.endsWith("\t") ? "\t" : "  ";
  return { lead, tag, name, prefix: name.slice(0, name.indexOf(":") + 1), margin, step };
}

function startOfSpaceBefore(text: string, end: number, from: number): number {
  let start = end;
  while (start > from && text.charCodeAt(start - 1) <= 0x20) start--;
  return start;
}
