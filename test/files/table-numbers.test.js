// The numbers beside a table's edges are kept for the readers' callers.
import { expect, test } from "vitest";
import { loadFile } from "../../dist/adapters/files/load.js";
import { file } from "../support/files.js";
import { workbook } from "./packed.js";

async function numbersIn(content, options) {
  const context = { progress() {}, warn() {} };
  const graph = await loadFile(file(content), { writePrefix: "mds", wanted: [], ...options }, { set: "new" }, context);
  await graph.close();
  return graph.edgeNumbers;
}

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
  expect(await numbersIn(content, { relationshipWeightProperty })).toEqual({ names, values });
  expect(await numbersIn(content)).toEqual({ names, values: undefined });
});
