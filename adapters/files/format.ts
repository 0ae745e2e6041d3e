import { badInput } from "../errors.js";
import { textLines } from "./lines.js";

export type InputFormat = "gexf" | "pace" | "edge list";

const SUPPORTED = "domset reads GEXF, edge lists and PACE .gr files, plain or gzipped.";
const ARCHIVES = new Map([
  ["504b0304", "a zip archive or a spreadsheet"],
  ["fd377a58", "compressed with xz"],
  ["28b52ffd", "compressed with zstd"],
  ["425a6839", "compressed with bzip2"],
]);

/** Judges by the content, `head` being the first bytes and `text` their text. The name only exposes a broken file. */
export function detectFormat(head: Buffer, text: string, name: string): InputFormat {
  const archive = ARCHIVES.get(head.toString("hex", 0, 4));
  if (archive) throw badInput(`${name} is ${archive}. Unpack or export it first: ${SUPPORTED}`);
  if (text.includes("\0")) throw badInput(`${name} is not a text file. ${SUPPORTED}`);
  const start = text.trimStart();
  if (start === "") throw badInput(`${name} is empty. Check the step that produced it.`);
  if (/^<(\?xml|!|([\w.-]+:)?(gexf|graphml|html)\b)/i.test(start)) return "gexf";
  if (/^(\{\s*("[^"]*"\s*:|\}\s*$)|\[\s*[[{\]])/.test(start)) throw badInput(`${name} is JSON. ${SUPPORTED}`);
  if (/\.(gexf|xml)(\.gz)?$/i.test(name)) {
    throw badInput(`${name} does not start like a GEXF file, with <?xml or <gexf. Export it again, or rename it.`);
  }
  const firstLine = textLines(start).find((line) => !/^\s*(c(\s|$)|$)/.test(line)) ?? "";
  return /^\s*p\s+[a-z]+\s+\d+\s+\d+/i.test(firstLine) || /\.gr(\.gz)?$/i.test(name) ? "pace" : "edge list";
}
