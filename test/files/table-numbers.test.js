// The numbers beside a table's edges.
import fc from "fast-check";
import { expect, test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { stats } from "../../dist/procedures/index.js";
import { expectRefusal, file } from "../support/files.js";
import { workbook } from "./packed.js";
import { numbersIn } from "./reading.js";

const weighted = (content, relationshipWeightProperty, options) =>
  numbersIn(file(content), { relationshipWeightProperty, ...options });

test.each([
  [
    "a table",
    "from,to,kind,km,lanes\na,b,road,1.5,2\nb,b,loop,9,1\nb,c,road,,1\nc,d,rail,0,1\n",
    "km",
    ["km", "lanes"],
    [1.5, Number.NaN, 0],
  ],
  ["decimal commas", "from;to;km\na;b;1,5\nb;c;2\n", "km", ["km"], [1.5, 2]],
  ["mixed directions", "from,to,type,km\na,b,undirected,1\nb,c,directed,2\n", "km", ["km"], [2, 1, 1]],
  ["neo4j-admin", ":START_ID,:END_ID,km:float\na,b,3\n", "km", ["km"], [3]],
  ["KONECT, by number", "% asym positive\n1 2 7 1700000000\n2 3 8 1700000001\n", "3", ["3", "4"], [7, 8]],
  ["NetworkX's attributes", "a b {'km': 2.5, 'kind': 'x'}\nb c {}\n", "km", ["km"], [2.5, Number.NaN]],
  ["APOC", "_id,_labels,age,_start,_end,_type,km\n0,:A,9,,,,\n1,:A,9,,,,\n,,,0,1,T,4\n", "km", ["km"], [4]],
  ["a matrix", ",a,b,c\na,0,2,0\nb,0,0,3\nc,0,0,0\n", "weight", ["weight"], [2, 3]],
  [
    "a sheet",
    workbook({
      One: [
        ["Source", "Target", "km"],
        ["a", "b", 0.25],
      ],
    }),
    "km",
    ["km"],
    [0.25],
  ],
])("%s", async (_name, content, relationshipWeightProperty, names, values) => {
  expect(await weighted(content, relationshipWeightProperty)).toMatchObject({ names, values });
  expect(await numbersIn(file(content))).toEqual({ names });
});

test("Parquet's nulls are missing numbers", async () => {
  const options = { relationshipWeightProperty: "weight", nulls: "ids" };
  expect((await numbersIn(inProject("test/files/parquet/snappy.parquet"), options)).values).toEqual([
    1.5,
    Number.NaN,
    2,
  ]);
});

const LIST = { inputFormat: "edgelist" };
const NATURAL = { orientation: "natural" };

test.each([
  ["a b 1.5\nb c 0\n", "3"],
  ["a;b;1,5\nb;c;0\n", "3"],
  ["a b 1,5\nb c 0\n", "3"],
  ["a\tb\t1,5\nb\tc\t0\n", "3"],
  ["1.5,a,b\n0,b,c\n", "1"],
  ["a 1.5 b\nb 0 c\n", "2", LIST],
  ["a b 1.5\nb c 0\nc c\n", "weight", LIST],
  ["% asym positive\na b 1.5 99\nb c 0 99\n", "weight"],
  ["b x a 1.5\nc y b 0\n", "4", { ...LIST, sourceColumn: "3", targetColumn: "1" }],
  ["from,to,lanes,KM\na,b,2,1.5\nb,c,2,0\n", "km"],
  ["from,to,lanes,km\na,b,2,1.5\nb,c,2,0\n", "4"],
  [":START_ID,:END_ID,km:float\na,b,1.5\nb,c,0\n", "km:float"],
  ["V1,V2,V3\na,b,1.5\nb,c,0\n", "3"],
  ["V1,V2,V3\na,b,1.5\nb,c,0\n", "V3"],
  ["0,1,2,3\na,b,1.5,7\nb,c,0,7\n", "3", { sourceColumn: "1", targetColumn: "2" }],
  ["von;km;nach\na;1,5;b\nb;0;c\n", "km", NATURAL],
  [",von,nach,km\n0,a,b,1.5\n1,b,c,0\n", "km", NATURAL],
  ["a 1\nb {'km': 1.5}\nb 1\nc {'km': 0}\n", "km", { inputFormat: "multiline-adjlist" }],
  ["_id;_labels;_start;_end;_type;km\n;;a;b;T;1,5\n;;b;c;T;0\n", "km"],
])("%j has its weights in %s", async (content, name, options) => {
  expect((await weighted(content, name, options)).arcs).toBe("a>b=1.5 b>c=0");
});

test.each([
  ["from,to,km\n1,2,3\n", "to", /names the column of the targets/],
  ["1 2 3 4\n2 3 4 5\n", "1", /names the column of the sources/, LIST],
  ["% asym positive\n1 2 3\n", "2", /names the column of the targets/],
  ["1 2 3 4\n2 3 4 5\n", "3", /nothing says which columns/],
  ["1 2 3\n2 3 4\n", "weight", /nothing says which columns/],
  ["von,nach,km\na,b,1\nb,c,2\n", "km", /"von" and "nach" do not say which end is the source/],
  ["0,1,2\n0,2,5\n2,1,7\n", "3", /line 1 may be a header or an edge/],
  ["# km between towns\n1 2 3\n2 3 4\n", "km", /nothing says which columns/, NATURAL],
  ["from,to,km,km\na,b,1,2\n", "km", /two columns are named "km"/],
  ["from,to,length,lanes\na,b,1,2\n", "lenght", /no "lenght".* numbers in "length", "lanes"\. Did you mean "length"/],
  ["a b 1\nb c 2\n", "km", /no "km".* numbers in "3"/, LIST],
  ["from;to;km\na;b;1.250\n", "km", /could mean 1250 or 1\.250/],
  ["from;to;km\na;b;1\nb;c;1.250\n", "km", /line 3: "1\.250" could mean/],
  ["from;to;km\na;b;1,5\nb;c;2.5\n", "km", /another decimal mark/],
  ["a,b,1\nb,c,2,5\n", "3", /has 4 fields/, LIST],
  ["from to km lanes\na b 1 2\nb c 2\n", "km", /has 3 fields/],
  ["from,to,km\na,b,1\nb,c,12 km\n", "km", /arc from "b" to "c" has "12 km" as its "km"/],
  ["from,to,km\na,b,far\n", "km", /arc from "a" to "b" has "far" as its "km"/],
  ["from,to,km\na,b,1\nb,c,\n", "km", /arc from "b" to "c" has no number/],
  ["from,to,km\na,a,far\nb,c,-2\n", "km", /arc from "b" to "c" has -2/],
])("%j is refused with weights in %s", (content, relationshipWeightProperty, message, options) =>
  expectRefusal(stats(file(content), { relationshipWeightProperty, maxDistance: 1, ...options }), message),
);

test("a weight on a plain line is the number that its text spells", async () => {
  const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
  const numeral = fc.oneof(
    digits(20),
    fc.tuple(digits(10), digits(12)).map((parts) => parts.join(".")),
  );
  const odd = fc.constantFrom("", ".", "5.", ".5", "1.2.3", "1e3", "-1");
  await fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(numeral, numeral, odd), { size: "medium" }), async (rest) => {
      const texts = ["0.5", ...rest];
      const { values } = await weighted(`from,km,to\n${texts.map((text) => `a,${text},b\n`).join("")}`, "km");
      expect(values).toEqual(texts.map((text) => Number(text || Number.NaN)));
    }),
    { numRuns: 30 },
  );
});

const matrix = (entry, size = 5) => {
  const names = [..."abcde"].slice(0, size);
  const rows = names.map((name, row) => [name, ...names.map((_, column) => entry(row, column))]);
  return file([["", ...names], ...rows].map((cells) => `${cells.join(";")}\n`).join(""));
};
const WITHIN = { relationshipWeightProperty: "weight", maxDistance: 1.5 };
const apart = (row, column) => String(1.5 * Math.abs(row - column)).replace(".", ",");

test("a full matrix of distances is read once its numbers are asked for", async () => {
  await expectRefusal(stats(matrix(apart)), /full matrix.* set `relationshipWeightProperty` to weight/);
  expect(await stats(matrix(apart), WITHIN)).toMatchObject({ size: 2, relationshipCount: 20, warnings: [] });
});

test("in a matrix 0 is no arc, which the user must confirm if it could be a distance", async () => {
  const path = matrix((row, column) => (row + column === 1 ? 0 : apart(row, column)));
  await expectRefusal(stats(path, WITHIN), /gaps may be arcs with the number 0/);
  expect(await stats(path, { ...WITHIN, inputFormat: "matrix" })).toMatchObject({
    relationshipCount: 18,
    warnings: [expect.stringMatching(/entry of 0 was read as no arc/)],
  });
});

test("one triangle of distances needs an orientation", async () => {
  const path = matrix((row, column) => (row > column ? apart(row, column) : ""));
  await expectRefusal(stats(path, WITHIN), /only one triangle/);
  expect(await stats(path, { ...WITHIN, orientation: "undirected" })).toMatchObject({ size: 2, relationshipCount: 20 });
});
