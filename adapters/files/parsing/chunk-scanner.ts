// What the scanners of tokens share: text arrives in chunks, and a token may span several.
import { badInput, type DomsetError } from "../../common/errors.js";
import { LONGEST_TOKEN, tooLong } from "../io/limits.js";

export abstract class ChunkScanner {
  line = 1;
  protected readonly file: string;
  /** The text after the last whole token. `offset` is its position in the document. */
  protected text = "";
  protected offset = 0;
  private retryLength = 0;

  constructor(file: string) {
    this.file = file;
  }

  /** Takes the whole tokens off the start of `text`. */
  protected abstract scan(isAtEnd: boolean): void;

  write(text: string): void {
    this.text += text;
    if (this.text.length < this.retryLength) return;
    this.scan(false);
    if (this.text.length > LONGEST_TOKEN) throw tooLong(this.file, this.line);
    // Scan an unfinished token again only when its text has doubled, which keeps the time linear.
    this.retryLength = Math.min(2 * this.text.length, LONGEST_TOKEN);
  }

  cutOff(): DomsetError {
    return badInput(`${this.file} is cut off at line ${this.line}. Get a whole copy, or export it again.`);
  }
}
