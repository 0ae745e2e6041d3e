// The hidden file beside an output that has no room for a record of its own, and the digest that ties the two.
import { createHash } from "node:crypto";
import { readFile, realpath } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { codeOf } from "../../common/errors.js";
import { explainRead } from "./file-errors.js";
import { type Content, type Saving, writeAtomically } from "./output.js";

function sidecarOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.domset`);
}

export async function digestOf(content: Content): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of content) hash.update(chunk);
  return hash.digest("hex");
}

/** `textFor` gets the digest of the content, before any compression. */
export function writeWithSidecar(
  path: string,
  content: Content,
  textFor: (digest: string) => string,
  saving: Saving,
): Promise<void> {
  const hash = createHash("sha256");
  async function* hashed(): AsyncIterable<string | Buffer> {
    for await (const chunk of content) {
      hash.update(chunk);
      yield chunk;
    }
  }
  const companion = (real: string) => ({ path: sidecarOf(real), text: textFor(hash.digest("hex")) });
  return writeAtomically(path, hashed(), { ...saving, companion });
}

/** The file at `path` must exist. */
export async function readSidecar(path: string): Promise<string | undefined> {
  const sidecar = sidecarOf(await realpath(path));
  return readFile(sidecar, "utf8").catch((error) =>
    codeOf(error) === "ENOENT" ? undefined : Promise.reject(explainRead(error, sidecar)),
  );
}
