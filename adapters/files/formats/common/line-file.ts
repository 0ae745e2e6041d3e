import { MOST_NODES } from "../../../common/capacity.js";
import { badLine, type DomsetError } from "../../../common/errors.js";
import type { NodeIndex } from "../../../common/graph-source.js";
import { grouped, quote } from "../../../common/phrases.js";
import { utf8Of } from "../../io/encoding.js";
import { type PairReader, readLines } from "../../parsing/lines.js";
import { Words } from "../../parsing/words.js";
import { Edges, type Weight } from "./edges.js";
import type { Reading } from "./reading.js";

/** Ctrl-Z, with which DOS programs end a file. */
const END_OF_FILE = "\x1a";

/** A graph file that is read line by line and word by word. It knows the current line, for messages. */
export class LineFile extends Words {
  readonly name: string;
  readonly edges: Edges;
  line = 0;
  private readonly reading: Reading;
  /** Kept here, since asking for every edge would slow the reading by a tenth. */
  private wantsWeights = true;

  constructor(reading: Reading) {
    super();
    this.reading = reading;
    this.name = reading.input.name;
    this.edges = new Edges(reading);
  }

  /** Calls `readLine` at the first word of each line that has one, unless `pairs` takes that line. */
  read(readLine: () => void, pairs?: PairReader): Promise<void> {
    return readLines(utf8Of(this.reading), this.name, {
      pairs,
      readLine: (bytes, start, end, line) => {
        // Files that were joined may have a byte-order mark at the start of any line.
        const hasMark = bytes[start] === 0xef && bytes.toString("utf8", start, start + 3) === "\uFEFF";
        this.line = line;
        if (!this.begin(bytes, hasMark ? start + 3 : start, end)) return;
        if (!this.startsWith(END_OF_FILE) || this.rest() !== END_OF_FILE) readLine();
      },
    });
  }

  /** Notes the current word as an edge's `weight`. In a matrix, entries of 0 and 1 are no sign of weights. */
  weight(isEntry = false): Weight {
    if (!this.wantsWeights || this.isZero() === undefined) return undefined;
    if (isEntry && !this.edges.untyped.isWeighted && [0, 1].includes(Number(this.text()))) return undefined;
    const weight = this.edges.note("weight", Number(this.text().replace(",", ".").replace(/d/i, "e")));
    this.wantsWeights = this.edges.wants("weight");
    return weight;
  }

  /** The ids of the `count` nodes that the current line declares, numbered from `first`. They take no memory. */
  numberedNodes(count: number, first = 1): NodeIndex {
    if (count > MOST_NODES) throw this.refusal(`declares more than ${grouped(MOST_NODES)} nodes. Check it.`);
    const find = (id: string): number => {
      const node = /^\d+$/.test(id) ? Number(id) - first : -1;
      return node >= 0 && node < count ? node : -1;
    };
    return { count, at: (node) => String(node + first), find };
  }

  /** Refuses a file that has not as many edges or values as its `line` declares. */
  checkCount(line: number, declared: number, found: number, what: string): void {
    if (found === declared) return;
    const problem = `the number of ${what} is given as ${grouped(declared)} here, but is ${grouped(found)}.`;
    throw badLine(this.name, line, `${problem} If the file is cut off, get a whole copy. If not, correct the number.`);
  }

  /** Returns `id`, or throws if it is empty or shows that the file is damaged. */
  checkedId(id: string): string {
    if (id !== "" && !/\p{Cc}/u.test(id)) return id;
    throw this.refusal("has an empty id, or one with a control character. Check that the file is not damaged.");
  }

  /** The message quotes the current line, and goes on with `problem`. */
  refusal(problem: string): DomsetError {
    return badLine(this.name, this.line, `${quote(this.wholeLine())} ${problem}`);
  }

  warn(problem: string): void {
    this.reading.context.warn(`${this.name}: ${problem}`);
  }
}
