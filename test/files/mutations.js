import { readFileSync, rmSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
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

/** Each mutation of `sample` is refused in one line, or tagged rightly. Gives how often the rarer of the two happened. */
export async function fuzzTagging(sample, path, options, numRuns) {
  const outcomes = { refused: 0, tagged: 0 };
  const holds = async (bytes) => {
    writeFileSync(path, bytes);
    rmSync(options.output, { force: true });
    const summary = await write(path, { ...options, algorithm: "hybrid", overwrite: true }).catch((error) => {
      expect(error).toBeInstanceOf(DomsetError);
      expect([error.code, error.message]).toEqual(["BAD_INPUT", expect.stringMatching(/^\P{Cc}+$/u)]);
    });
    outcomes[summary ? "tagged" : "refused"]++;
    if (!summary) return;
    const { nodeCount, relationshipCount, size } = summary;
    const { output } = options;
    expect(await verify(output)).toMatchObject({ nodeCount, relationshipCount, size, valid: true, staleCount: 0 });
    if (/\.(json|cyjs)$/.test(output)) JSON.parse(readFileSync(output, "latin1"));
  };
  await fc.assert(fc.asyncProperty(mutationsOf(sample), holds), { numRuns });
  return Math.min(outcomes.refused, outcomes.tagged);
}
