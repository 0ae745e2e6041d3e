// A streaming parser of DOT's grammar. It is a state machine, so nesting takes no room on the call stack.
import { badLine, type DomsetError } from "../../../common/errors.js";
import { quote } from "../../../common/phrases.js";
import type { Texts } from "../../io/codec.js";
import { DEEPEST_NESTING, tooDeep } from "../../io/limits.js";
import type { Span } from "../apply-edits.js";
import type { Cursor } from "../tokenizer.js";
import { Scanner, type Token } from "./scan.js";

export type Subject = "graph" | "node" | "edge";

/**
 * A statement is a chain of one or more ends, each a list of nodes or a subgraph, and then its attributes. Or it is
 * `defaults`, and then attributes. The statements of a subgraph come in the middle of the one that it is part of.
 */
export interface DotVisitor {
  openGraph(isDirected: boolean, isStrict: boolean): void;
  closeGraph(brace: Cursor): void;
  openSubgraph(name: string | undefined): void;
  closeSubgraph(): void;
  node(id: Token): void;
  port(): void;
  /** Called for each -> or -- between two ends. */
  link(): void;
  defaults(subject: Subject): void;
  attribute(name: string, value: Token): void;
  /** Called after each attribute, with the text that could be deleted to remove it and leave a valid list. */
  endAttribute(span: Span): void;
  endStatement(): void;
}

/** What may come next. Each is worded for a message. */
enum Expect {
  Header = "graph or digraph",
  GraphName = "a name or {",
  GraphBody = "{ to open the graph",
  Statement = "a statement or }",
  Assignment = "=, an edge or another statement",
  GraphValue = "a value after =",
  AfterNode = "a port, an edge or another statement",
  Port = "a port after the colon",
  ListedNode = "a node after the comma",
  AfterEnd = "an edge or another statement",
  End = "a node or a subgraph",
  SubgraphName = "the subgraph's name or {",
  SubgraphBody = "{ to open the subgraph",
  List = "[",
  Name = "an attribute or ]",
  Equals = "= after the attribute's name",
  Value = "the attribute's value",
  AfterList = "[ or another statement",
  Nothing = "the end of the file",
}

export async function parseDot(texts: Texts, file: string, visitor: DotVisitor): Promise<void> {
  const parser = new Parser(file, visitor);
  const scanner = new Scanner(file, (token, cursor) => parser.take(token, cursor));
  await scanner.read(texts);
  scanner.flush();
  if (parser.expect !== Expect.Nothing) throw scanner.cutOff();
}

class Parser {
  expect = Expect.Header;
  private readonly file: string;
  private readonly visitor: DotVisitor;
  private isStrict = false;
  private edgeSign = "";
  private depth = 0;
  /** The id that starts a statement. It is a node unless `=` follows. */
  private first: Token | undefined;
  /** The name of the attribute or subgraph that is being read. */
  private name = "";
  /**
   * Where the last attribute's name starts, and where its value ends. `valueEnd` is -1 once the visitor has been told.
   */
  private nameStart = 0;
  private valueEnd = -1;
  /** Where the comma or semicolon directly before that attribute is, or -1. */
  private separator = -1;

  constructor(file: string, visitor: DotVisitor) {
    this.file = file;
    this.visitor = visitor;
  }

  take(token: Token, cursor: Cursor): void {
    const next = this.next(this.expect, token, cursor);
    if (next === undefined) throw this.malformed(token);
    this.expect = next;
  }

  private next(expect: Expect, token: Token, cursor: Cursor): Expect | undefined {
    const { kind } = token;
    const { visitor } = this;
    switch (expect) {
      case Expect.Statement:
        return this.statement(token, cursor);
      case Expect.Assignment:
        if (kind === "=") return Expect.GraphValue;
        visitor.node(this.first as Token);
        return this.next(Expect.AfterNode, token, cursor);
      case Expect.AfterNode:
        if (kind === ":") return Expect.Port;
        return kind === "," ? Expect.ListedNode : this.next(Expect.AfterEnd, token, cursor);
      case Expect.AfterEnd:
        if (kind !== this.edgeSign) return this.next(Expect.AfterList, token, cursor);
        visitor.link();
        return Expect.End;
      case Expect.AfterList:
        if (kind === "[") return Expect.Name;
        visitor.endStatement();
        return this.statement(token, cursor);
      case Expect.End:
        return kind === "id" ? this.next(Expect.ListedNode, token, cursor) : this.subgraph(token);
      case Expect.ListedNode:
        if (kind !== "id") return undefined;
        visitor.node(token);
        return Expect.AfterNode;
      case Expect.Port:
        visitor.port();
        return kind === "id" ? Expect.AfterNode : undefined;
      case Expect.GraphValue:
        return kind === "id" ? Expect.Statement : undefined;
      case Expect.SubgraphName:
        this.name = token.text;
        return kind === "id" ? Expect.SubgraphBody : this.openSubgraph(token, undefined);
      case Expect.SubgraphBody:
        return this.openSubgraph(token, this.name);
      case Expect.List:
      case Expect.Name:
      case Expect.Equals:
      case Expect.Value:
        return this.inList(expect, token, cursor);
      default:
        return this.outside(expect, token);
    }
  }

  private statement(token: Token, cursor: Cursor): Expect | undefined {
    const { kind } = token;
    if (kind === ";") return Expect.Statement;
    if (kind === "id") {
      this.first = { ...token };
      return Expect.Assignment;
    }
    if (kind === "graph" || kind === "node" || kind === "edge") {
      this.visitor.defaults(kind);
      return Expect.List;
    }
    if (kind !== "}") return this.subgraph(token);
    if (--this.depth > 0) this.visitor.closeSubgraph();
    else this.visitor.closeGraph(cursor);
    return this.depth > 0 ? Expect.AfterEnd : Expect.Nothing;
  }

  private subgraph(token: Token): Expect | undefined {
    return token.kind === "subgraph" ? Expect.SubgraphName : this.openSubgraph(token, undefined);
  }

  private openSubgraph({ kind, line }: Token, name: string | undefined): Expect | undefined {
    if (kind !== "{") return undefined;
    if (++this.depth > DEEPEST_NESTING) throw tooDeep(this.file, line);
    this.visitor.openSubgraph(name);
    return Expect.Statement;
  }

  /** In brackets, a word such as `2024-05-01` can only be one value. */
  private inList(expect: Expect, token: Token, cursor: Cursor): Expect | undefined {
    const { kind } = token;
    const isSeparator = kind === "," || kind === ";";
    if (this.valueEnd >= 0) this.endAttribute(token, isSeparator);
    if (expect === Expect.List) return kind === "[" ? Expect.Name : undefined;
    if (expect === Expect.Equals) return kind === "=" ? Expect.Value : undefined;
    if (expect === Expect.Name && isSeparator) {
      this.separator = token.start;
      return Expect.Name;
    }
    if (expect === Expect.Name && kind === "]") return Expect.AfterList;
    if (kind !== "id" && kind !== "word") return undefined;
    if (expect === Expect.Value) {
      this.visitor.attribute(this.name, token);
      this.valueEnd = token.end;
      return Expect.Name;
    }
    this.name = token.text;
    this.nameStart = token.start;
    // If a comment lies between the separator and the name, the span must not include it.
    if (cursor.previousEnd !== this.separator + 1) this.separator = -1;
    return Expect.Equals;
  }

  /** A list may end with a separator, but it cannot start with one or have two in a row. */
  private endAttribute(next: Token, isSeparator: boolean): void {
    const { separator, nameStart, valueEnd } = this;
    this.visitor.endAttribute(
      separator >= 0 && (isSeparator || next.kind === "]")
        ? { start: separator, end: valueEnd }
        : { start: nameStart, end: isSeparator ? next.end : valueEnd },
    );
    this.valueEnd = -1;
  }

  private outside(expect: Expect, { kind, line }: Token): Expect | undefined {
    const isHeader = kind === "strict" || kind === "graph" || kind === "digraph";
    if (expect === Expect.Nothing) {
      if (isHeader) throw badLine(this.file, line, "a second graph starts. Save each in its own file.");
      return kind === ";" ? Expect.Nothing : undefined;
    }
    if (expect === Expect.Header) {
      if (!isHeader) return undefined;
      this.isStrict ||= kind === "strict";
      this.edgeSign = kind === "digraph" ? "->" : "--";
      return kind === "strict" ? Expect.Header : Expect.GraphName;
    }
    if (expect === Expect.GraphName && (kind === "id" || kind === "word")) return Expect.GraphBody;
    if (kind !== "{") return undefined;
    this.depth = 1;
    this.visitor.openGraph(this.edgeSign === "->", this.isStrict);
    return Expect.Statement;
  }

  private malformed({ kind, text, line }: Token): DomsetError {
    if (this.depth > 0 && kind === "word") {
      const problem = `${quote(text)} is neither a name nor a number, so Graphviz would not read it as one id.`;
      return badLine(this.file, line, `${problem} Put it in straight double quotes.`);
    }
    if (this.depth > 0 && (kind === "->" || kind === "--") && kind !== this.edgeSign) {
      const [own, other] = kind === "--" ? ["digraph", "graph"] : ["graph", "digraph"];
      const cure = `Write ${this.edgeSign} throughout, or start the file with ${other}.`;
      return badLine(this.file, line, `a ${own} cannot have the edge ${kind}. ${cure}`);
    }
    const problem = `the DOT is malformed: expected ${this.expect}, but found ${quote(text)}.`;
    const cure =
      this.depth > 0 ? "Correct it, or put the id or value in double quotes" : "Correct it, or set `inputFormat`";
    return badLine(this.file, line, `${problem} ${cure}.`);
  }
}
