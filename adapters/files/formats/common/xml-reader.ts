// What reading GEXF and GraphML has in common. Both declare each attribute under an id, with a name and a default.
// Attributes and tags are found by name, since Gephi and NetworkX change the ids when they save.
import { badInput, badLine, type DomsetError } from "../../../common/errors.js";
import { NodeIds } from "../../../common/node-ids.js";
import { counted, grouped } from "../../../common/phrases.js";
import { Codec } from "../../io/codec.js";
import { notRead } from "../../io/unread.js";
import { parseXmlInSteps, type XmlCursor, type XmlElement } from "../../parsing/xml/parse.js";
import type { EdgeType } from "./edge-types.js";
import { Edges, type Weight } from "./edges.js";
import { NodeValues } from "./node-values.js";
import type { Reading } from "./reading.js";
import { type Markup, type Place, xmlTagger } from "./xml-tags.js";

const LONGEST_NAME = 120;

export function xmlReader(reading: Reading, root: string, places: readonly Place[]) {
  const file = reading.input.name;
  const [ids, values, edges] = [new NodeIds(), new NodeValues(reading), new Edges(reading)];
  const tagger = xmlTagger(reading, places);
  /** For each id of an attribute, its name. One that was never declared has its id as its name. */
  const names = { node: new Map<string, string>(), edge: new Map<string, string>() };
  /** How many elements of each kind have opened. */
  const counts = { graph: 0, node: 0, edge: 0 };
  /** The innermost edge that is open. */
  let edge: { readonly values: [name: string, text: string][]; isLeftOut: boolean } = { values: [], isLeftOut: false };
  /** The default that the file declares. */
  let usualWeight: Weight;
  let cursor: XmlCursor;

  const fault = (message: string): DomsetError => badLine(file, cursor.line, message);
  const nameOf = (kind: "node" | "edge", id = ""): string => names[kind].get(id) ?? id;

  return {
    ids,
    values,
    edges,
    counts,
    tagger,
    fault,
    nameOf,
    noteEdgeValue: (name: string, text?: string) => text && edges.wants(name) && edge.values.push([name, text]),
    leaveOutEdge: (isLeftOut: boolean) => (edge.isLeftOut = isLeftOut),

    /** `read` gets each element below the root. Gives all but the edges. */
    async load(read: (element: XmlElement, cursor: XmlCursor) => void, markup: () => Markup) {
      const codec = new Codec(reading);
      const open = (element: XmlElement, current: XmlCursor): void => {
        cursor = current;
        if (element.parent) read(element, cursor);
        else if (element.name !== root) throw wrongRoot(file, element.name, root);
        if (counts.graph > 0 && (element.name === "node" || element.name === "edge")) counts[element.name]++;
        tagger.open(element, cursor);
      };
      for await (const _ of parseXmlInSteps(codec.read(), file, { open }));
      if (counts.graph === 0) throw badInput(`${file} has no <graph> element. Export it again.`);
      return { ids, ...values.finish(ids.count), ...tagger.finish(codec, ids, markup()) };
    },

    required({ name, attributes }: XmlElement, attribute: string): string {
      if (attributes[attribute]) return attributes[attribute];
      throw fault(`this <${name}> has no ${attribute}. Add one, or remove it.`);
    },

    openGraph(): void {
      if (++counts.graph > 1) throw fault("a second <graph> starts. Save each in its own file.");
    },

    /** The edge is added at its end, when its values are known. */
    openEdge(source: string, target: string, type: EdgeType | undefined): void {
      const [tail, head, outer] = [ids.add(source), ids.add(target), edge];
      edge = { values: [], isLeftOut: false };
      cursor.atEnd(() => {
        if (!edge.isLeftOut) {
          const weight = edge.values.reduce<Weight>(
            (earlier, [name, text]) => edges.note(name, text, earlier),
            undefined,
          );
          edges.add(tail, head, type, weight ?? usualWeight);
        }
        edge = outer;
      });
    },

    /** Refuses fewer nodes or edges than `attribute` declares. More are no loss, and a tagged copy may add nodes. */
    checkCount({ name, attributes }: XmlElement, attribute: string, kind: "node" | "edge"): void {
      const [declared, earlier, line] = [Number(attributes[attribute]), counts[kind], cursor.line];
      cursor.atEnd(() => {
        const found = counts[kind] - earlier;
        if (!(found < declared)) return;
        const problem = `this <${name}> declares ${counted(declared, kind)}, but holds ${grouped(found)}.`;
        throw badLine(file, line, `${problem} Get a whole copy or, if none is missing, remove its "${attribute}".`);
      });
    },

    /** `domain` is what the attribute is for: "node", "edge", "all" or another. */
    declare(id: string, name: string, domain: string): void {
      if (domain === "edge" || domain === "all") names.edge.set(id, name);
      if (domain !== "node" && domain !== "all") return;
      names.node.set(id, name);
      values.declare(name);
    },

    readDefault(id: string | undefined, domain: string): void {
      cursor.captureText((text) => {
        if (domain === "node" || domain === "all") values.setDefault(nameOf("node", id), text);
        if (domain === "edge" || domain === "all") usualWeight = edges.note(nameOf("edge", id), text, usualWeight);
      });
    },
  };
}

function wrongRoot(file: string, name: string, root: string): DomsetError {
  if (!/^(gexf|graphml)$/.test(name)) return notRead(file, `XML with the root <${name.slice(0, LONGEST_NAME)}>`);
  return badInput(`${file} is XML, but its root is <${name}>, not <${root}>. Set \`inputFormat\` to ${name}.`);
}
