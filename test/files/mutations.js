import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import fc from "fast-check";
import { expect, onTestFinished, vi } from "vitest";
import { DomsetError, verify, write } from "../../dist/procedures/index.js";

/** Cuts, copies and inserts: at bytes, which breaks the syntax, and at tokens, which breaks the structure. */
export function mutationsOf(text) {
  const pieces = text.match(/<[^>]*>|"\w+": ("\w*"|[\w.-]+),?|"[^"]*"|\w+|[\s\S]/g);
  const noise = fc.constantFrom(..."\"'<>&{}[],:;#\\ \t\r\n0-é\xff\x01".split(""), ...pieces);
  const change = fc.tuple(
    fc.nat(pieces.length),
    fc.nat(3),
    fc.oneof(noise, fc.constant("")),
    fc.nat(pieces.length),
    fc.nat(5),
  );
  return fc.noBias(fc.array(change, { minLength: 1, maxLength: 3 })).map((changes) => {
    const mutant = [...pieces];
    for (const [at, cut, added, from, copied] of changes) {
      mutant.splice(at, cut > 1 ? cut - 1 : 0, ...(added ? [added] : pieces.slice(from, from + copied)));
    }
    return Buffer.from(mutant.join(""), "latin1");
  });
}

/** Deletes the old file first: ext4 flushes a file that is overwritten in place, which is 30 times slower. */
export function writeAnew(path, content) {
  rmSync(path, { force: true });
  writeFileSync(path, content);
}

/** Turns fsync off until the test ends. It shows only after a power cut, and would be much of each case's time. */
async function skipFsync() {
  const handle = await open(new URL(import.meta.url));
  const spy = vi.spyOn(Object.getPrototypeOf(handle), "sync").mockResolvedValue();
  onTestFinished(() => spy.mockRestore());
  await handle.close();
}

/**
 * Each of the `mutants` must be refused in one line, or tagged rightly. Returns how often the rarer outcome occurred.
 * `reading` has the options that the tagged file needs too.
 */
export async function fuzzTagging(mutants, path, options, numRuns, reading = {}) {
  await skipFsync();
  const outcomes = { refused: 0, tagged: 0 };
  const holds = async (bytes) => {
    writeAnew(path, bytes);
    rmSync(options.output, { force: true });
    const all = { ...options, ...reading, algorithm: "hybrid", overwrite: true };
    const summary = await write(path, all).catch((error) => {
      expect(error).toBeInstanceOf(DomsetError);
      expect([error.code, error.message]).toEqual(["BAD_INPUT", expect.stringMatching(/^\P{Cc}+$/u)]);
    });
    outcomes[summary ? "tagged" : "refused"]++;
    if (!summary) return;
    const { nodeCount, relationshipCount, size } = summary;
    const { output } = options;
    const verdict = await verify(output, reading);
    expect(verdict).toMatchObject({ nodeCount, relationshipCount, size, valid: true, staleCount: 0 });
    if (/\.(json|cyjs)$/.test(output)) JSON.parse(readFileSync(output, "latin1"));
  };
  await fc.assert(fc.asyncProperty(mutants, holds), { numRuns });
  return Math.min(outcomes.refused, outcomes.tagged);
}
