// Seeded fuzzing of archives, workbooks and Parquet. DOMSET_TEST_SEED and DOMSET_FUZZ_RUNS make it go further.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DomsetError } from "../../dist/procedures/index.js";
import { folder } from "../support/files.js";
import { writeAnew } from "./mutations.js";
import { arcsOf, rowsXml, workbookParts, zip } from "./packed.js";

const numRuns = Number(process.env.DOMSET_FUZZ_RUNS ?? 200);
const timeout = 200 * numRuns;

/** The arcs, or undefined for a refusal. Anything else fails the test. */
async function outcome(path, bytes) {
  writeAnew(path, bytes);
  return arcsOf(path).catch((error) => {
    if (!(error instanceof DomsetError) || error.message.includes("\n")) throw error;
  });
}

const changedBytes = (bytes) =>
  fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 }).map((changes) => {
    const copy = Buffer.from(bytes);
    for (const [at, byte] of changes) copy[at] = byte;
    return copy;
  });

test("a damaged archive gives its own graph or a refusal", { timeout }, async () => {
  const path = join(folder(), "graph.zip");
  const bytes = zip({ "g.txt": "a b\nb c\n" });
  const holds = async (changed) => {
    const arcs = await outcome(path, Buffer.concat([bytes.subarray(0, 4), changed]));
    expect(arcs ?? ["a>b", "b>c"]).toEqual(["a>b", "b>c"]);
  };
  await fc.assert(fc.asyncProperty(changedBytes(bytes.subarray(4)), holds), { numRuns });
});

test.for(["snappy", "zstd", "checksums", "nested", "index"])(
  "%s.parquet, damaged, gives a graph or a refusal",
  { timeout },
  async (name) => {
    const path = join(folder(), "graph.parquet");
    const bytes = readFileSync(new URL(`parquet/${name}.parquet`, import.meta.url));
    await fc.assert(
      fc.asyncProperty(changedBytes(bytes), async (changed) => void (await outcome(path, changed))),
      { numRuns },
    );
  },
);

test("a workbook with changed XML gives a graph or a refusal", { timeout }, async () => {
  const path = join(folder(), "graph.xlsx");
  const rows = [
    ["from", "to", "at"],
    [[' t="s"><v>0</v>'], [' s="1"><v>7</v>'], [' s="2"><f>1</f><v>45000.5</v>']],
    [1, 2, [' t="e"><v>#N/A</v>']],
  ];
  const sheet = `${rowsXml(rows, { top: 2, left: 1 })}<mergeCells><mergeCell ref="D3:D4"/></mergeCells>`;
  const parts = workbookParts({ One: sheet, Two: [["x"]] }, { strings: ["<r><t>a</t></r>"], formats: ["000", 22] });
  const values = [
    "",
    "0",
    "-1",
    "1e300",
    "99999999999",
    "1.5",
    "XFD1",
    "A0",
    "ZZZZZZ9",
    "s",
    "d",
    "[h]",
    "0*",
    "..",
    "&#10;",
  ];
  const change = fc.tuple(
    fc.constantFrom(...Object.keys(parts), "xl/0.xml", "xl/0.xml"),
    fc.nat(200),
    fc.nat(200),
    fc.option(fc.constantFrom(...values), { freq: 3 }),
  );
  const holds = async (changes) => {
    const changed = { ...parts };
    for (const [name, at, from, value] of changes) {
      // Either a value is replaced, which keeps the XML whole, or a tag by another of the same part.
      const pieces = value === null ? /<[^>]*>/g : /(?<==["'])[^"']*|(?<=<[vt]>)[^<]*/g;
      const found = changed[name].match(pieces) ?? [];
      let count = 0;
      changed[name] = changed[name].replace(pieces, (piece) =>
        count++ === at % found.length ? (value ?? found[from % found.length]) : piece,
      );
    }
    await outcome(path, zip(changed));
  };
  await fc.assert(fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 2 }), holds), { numRuns });
});
