// The numeric attributes of edges in GEXF, GraphML, GML and DOT, as `loadFile` gives them.
import { expect, test } from "vitest";
import { expectRefusal, file } from "../support/files.js";
import { numbersIn } from "./reading.js";

const numbered = async (content, relationshipWeightProperty, options) =>
  (await numbersIn(file(content), { relationshipWeightProperty, ...options })).arcs;

const attvalues = (...pairs) =>
  `<attvalues>${pairs.map(([id, value]) => `<attvalue for="${id}" value="${value}"/>`).join("")}</attvalues>`;
const GEXF = `<gexf><graph defaultedgetype="directed">
  <attributes class="node"><attribute id="0" title="floor"><default>7</default></attribute></attributes>
  <attributes class="edge">
    <attribute id="0" title="km"><default>9</default></attribute><attribute id="1" title="road"/><attribute id="2" title="load"/>
  </attributes>
  <nodes><node id="a">${attvalues([0, 3])}</node></nodes>
  <edges>
    <edge id="5" source="a" target="b" weight="2.5">${attvalues([0, 4], [1, "A1"], [2, 1], [2, 2])}</edge>
    <edge source="a" target="a" weight="8"/>
    <edge source="b" target="c" type="undirected">${attvalues([2, 6], [2, 6])}</edge>
    <edge source="c" target="d" weight="0">${attvalues([0, "far"])}</edge>
  </edges></graph></gexf>`;

const GRAPHML = `<graphml>
  <key id="d0" for="edge" attr.name="length" attr.type="string"/>
  <key id="d1" for="edge" attr.name="oneway" attr.type="string"/>
  <key id="d2" attr.name="toll" attr.type="int"><default>9</default></key>
  <key id="d3" for="node" attr.name="x" attr.type="double"><default>7</default></key>
  <graph edgedefault="directed">
    <node id="a"><data key="d2">3</data></node>
    <edge source="d" target="a"><data key="d0">NaN</data><data key="d2"></data></edge>
    <edge source="a" target="b">
      <graph><edge source="b" target="c"><data key="d2">2</data></edge></graph>
      <data key="d0"> 5.05e1 </data><data key="d1">True</data>
    </edge>
    <edge source="a" target="c"><data key="d0">1</data><data key="domsetPrefix">mds</data></edge>
    <edge source="c" target="d"><data key="lanes">4</data></edge>
  </graph></graphml>`;

const GML = `graph [ directed 1 node [ id 1 floor 3 ] node [ id 2 ] node [ id 3 ]
  edge [ id 0 value NaN source 3 target 1 ]
  edge [ value -1.5E1 source 1 target 2 road "A1" graphics [ width 2 value 8 ] ]
  edge [ source 2 target 3 value "4" directed 0 ]
  edge [ source 1 target 3 value 1 value 2 ] ]`;

const DOT = `digraph { node [floor=3]; a -> b [color=red]; edge [len=2]
  b -> c -> d [weight=5]; a -> a
  subgraph s { edge [len=3]; d -> { e f } } e -> f
  subgraph s { f -> g } g -> h [len=1] [len="4.5"]; h -> i [len=""] }`;

test.each([
  ["GEXF", GEXF, ["km", "weight", "load"]],
  ["GraphML", GRAPHML, ["toll", "length", "lanes"]],
  ["GML", GML, ["value"]],
  ["DOT", DOT, ["len", "weight"]],
])("%s names the numeric attributes of its edges, and keeps no value unasked", async (_name, content, names) => {
  expect(await numbersIn(file(content))).toEqual({ names });
});

test.each([
  ["GEXF implies no weight", GEXF, "weight", "a>b=2.5 b>c=NaN c>b=NaN c>d=0"],
  [
    "but may declare one",
    GEXF.replace('"km"', '"weight"').replace(attvalues([0, "far"]), ""),
    "weight",
    "a>b=NaN b>c=9 c>b=9 c>d=0",
  ],
  ["GEXF goes by titles, with declared defaults", GEXF, "km", "a>b=4 b>c=9 c>b=9 c>d=NaN"],
  ["a value of GEXF that changes is no number", GEXF, "load", "a>b=NaN b>c=6 c>b=6 c>d=NaN"],
  ["GraphML may type numbers as strings", GRAPHML, "length", "a>b=50.5 b>c=NaN c>d=NaN d>a=NaN"],
  ["GraphML has declared defaults", GRAPHML, "toll", "a>b=9 b>c=2 c>d=9 d>a=9"],
  ["GML passes over nested lists", GML, "value", "1>2=-15 1>3=NaN 2>3=4 3>1=NaN 3>2=4"],
  ["DOT's defaults have a scope", DOT, "len", "a>b=NaN b>c=2 c>d=2 d>e=3 d>f=3 e>f=2 f>g=3 g>h=4.5 h>i=NaN"],
  ["a chain of DOT shares its list", "digraph { a -> b -> { c d } [w=5]; d -> a }", "w", "a>b=5 b>c=5 b>d=5 d>a=NaN"],
  ["parallel edges of DOT have a value each", "digraph { a -> b [w=1]; a -> b [w=5] }", "w", "a>b=1 a>b=5"],
  ["a strict graph keeps the last", "strict graph { a -- b [w=1]; b -- a [w=5]; edge [w=7]; a -- b }", "w", "a>b=5"],
])("%s", async (_name, content, attribute, expected) => {
  expect(await numbered(content, attribute)).toBe(expected);
});

test("a default of nodes is none of edges", () =>
  expectRefusal(numbered(GRAPHML, "x"), /have no "x", .* They have numbers in "toll", "length", "lanes"/));

test("an edge of DOT that is drawn otherwise keeps its number", async () => {
  const content = "digraph { a -> b [dir=back w=1]; b -> c [dir=both w=2]; c -> d [w=3] }";
  expect(await numbered(content, "w", { dotArrows: "drawn" })).toBe("b>a=1 b>c=2 c>b=2 c>d=3");
});
