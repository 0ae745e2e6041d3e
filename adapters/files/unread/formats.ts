// Formats that domset does not read: how to tell each, and how to convert it without losing a node.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: binary formats are told by such bytes
import { isGraph6, isLgl, isMetis } from "./shapes.js";

export interface Unread<Sign> {
  /** The words after "FILE is" in the message. */
  readonly what: string;
  readonly sign: Sign;
  /** In a command, write FILE for the file. Use no backticks, since they mark options. */
  readonly cure: string;
}

/** `start` has no blanks in front. */
export type TextSign = RegExp | ((start: string, extension: string | undefined) => boolean);

const python = (code: string): string => `python -c "${code}"`;
const networkx = (graph: string, imports = ""): string =>
  python(`import ${imports}networkx as nx; nx.write_graphml(${graph}, 'graph.graphml')`);
const igraph = (graph: string): string =>
  `Convert it: ${python(`import igraph; igraph.Graph.${graph}.write_graphml('graph.graphml')`)}`;
const matrix = (value: string, imports = ""): string =>
  python(`import ${imports}scipy.io as io, scipy.sparse as sp; io.mmwrite('graph.mtx', sp.coo_matrix(${value}))`);
const unpack = (command: string): string => `Unpack it first: ${command}`;
const AS_XLSX = "Save it as .xlsx: soffice --headless --convert-to xlsx FILE";
const BY_GEPHI = "Open it in Gephi, and export the graph as GEXF.";
const BY_CYTOSCAPE = "Open it in Cytoscape, and export the network as GraphML.";

/** `sign` is matched against the first bytes, as Latin-1. These are refused whatever `inputFormat` says. */
export const BY_BYTES: readonly Unread<RegExp>[] = [
  { what: "a tar archive", sign: /^[\s\S]{257}ustar(\0| {2}\0)/, cure: unpack("tar -xf FILE") },
  { what: "compressed with xz", sign: /^\xfd7zXZ\0/, cure: unpack("xz -dk FILE") },
  { what: "compressed with bzip2", sign: /^BZh[1-9](1AY&SY|\x17rE8P)/, cure: unpack("bzip2 -dk FILE") },
  { what: "compressed with zstd", sign: /^(\x28\xb5\x2f\xfd|[P-_]\*M\x18)/, cure: unpack("zstd -d FILE") },
  { what: "a 7z archive", sign: /^7z\xbc\xaf\x27\x1c/, cure: unpack("7z x FILE") },
  { what: "a rar archive", sign: /^Rar!\x1a\x07/, cure: unpack("unrar x FILE") },
  {
    what: "an old Excel workbook (.xls), or an Office file with a password",
    sign: /^\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1/,
    cure: `Remove any password. ${AS_XLSX}`,
  },
  { what: "encrypted Parquet", sign: /^PARE[\s\S]{0,4}\0/, cure: "Write it again without encryption." },
  {
    what: "an Arrow or Feather file",
    sign: /^(ARROW1\0\0|FEA1\0)/,
    cure: `Convert it: ${python("import pandas; pandas.read_feather('FILE').to_parquet('graph.parquet')")}`,
  },
  {
    what: "an Arrow stream",
    sign: /^\xff{4}[\s\S]{2}\0\0/,
    cure: `Convert it: ${python("import pyarrow as pa; pa.ipc.open_stream('FILE').read_pandas().to_parquet('graph.parquet')")}`,
  },
  {
    what: "a Python pickle",
    sign: /^(\x80[\x02-\x05]|ccopy_reg\n_reconstructor\n)/,
    cure: `Loading one runs its code. If you trust it, and it holds a NetworkX graph: ${networkx("pickle.load(open('FILE', 'rb'))", "pickle, ")}`,
  },
  {
    what: "a NumPy array",
    sign: /^\x93NUMPY/,
    cure:
      `If it is an adjacency matrix: ${matrix("numpy.load('FILE')", "numpy, ")}. ` +
      `If each row is an edge: ${python("import numpy; numpy.savetxt('graph.txt', numpy.load('FILE'), '%s')")}`,
  },
  {
    what: "a MATLAB file",
    sign: /^MATLAB \d\.\d MAT-file/,
    cure: `If it was saved with -v7 or older, and A is its adjacency matrix: ${matrix("io.loadmat('FILE')['A']")}`,
  },
  {
    what: "an HDF5 file",
    sign: /^\x89HDF\r\n/,
    cure: `Export its edges as CSV. If pandas wrote it: ${python("import pandas; pandas.read_hdf('FILE').to_csv('graph.csv', index=False)")}`,
  },
  {
    what: "an R object (RDS)",
    sign: /^X\n\0\0\0[\x02\x03]/,
    cure: `Save a table with write.csv. For a graph of igraph: Rscript -e "igraph::write_graph(readRDS('FILE'), 'graph.graphml', 'graphml')"`,
  },
  {
    what: "an R workspace (RData)",
    sign: /^RDX[23]\nX\n/,
    cure: `Save a table with write.csv. For a graph g of igraph: Rscript -e "load('FILE'); igraph::write_graph(g, 'graph.graphml', 'graphml')"`,
  },
  {
    what: "an SQLite database",
    sign: /^SQLite format 3\0/,
    cure: 'Export its edges, with your own names: sqlite3 -header -csv FILE "SELECT source, target FROM edges" > graph.csv',
  },
  { what: "a PDF document", sign: /^%PDF-\d\.\d/, cure: "Get the data that it was made from." },
  {
    what: "a Git LFS pointer, saved in place of the file",
    sign: /^(\xef\xbb\xbf)?version https:\/\/git-lfs\.github\.com\/spec\//,
    cure: "Fetch the file itself, in its repository: git lfs pull",
  },
  {
    what: "a web page, perhaps saved in place of the file that it shows",
    sign: /^(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype\s+html|html[^<>]*>\s*<(head|!--|meta|title)|html[^<>]*>\s*[\r\n]|html[^<>]*><body)/i,
    cure: "Download the file itself, as by the page's link Raw or Download.",
  },
];

/** Zip archives that are documents. `sign` is matched against the name of each member. */
export const BY_MEMBER: readonly Unread<RegExp>[] = [
  { what: "an OpenDocument file, such as .ods", sign: /^META-INF\/manifest\.xml$/, cure: AS_XLSX },
  { what: "a binary Excel workbook (.xlsb)", sign: /^xl\/workbook\.bin$/, cure: AS_XLSX },
  { what: "a Numbers document", sign: /^Index\/Document\.iwa$/, cure: "Export it from Numbers to Excel." },
  {
    what: "a Word or PowerPoint document",
    sign: /^(word\/document|ppt\/presentation)\.xml$/,
    cure: "Copy its table into a workbook.",
  },
  { what: "a Gephi project", sign: /^Project_xml$/, cure: BY_GEPHI },
  { what: "a Cytoscape session", sign: /^CytoscapeSession[^/]*\//, cure: BY_CYTOSCAPE },
  { what: "an archive of NumPy arrays (.npz)", sign: /^arr_0\.npy$/, cure: unpack("unzip FILE") },
  {
    what: "a sparse matrix of SciPy (.npz)",
    sign: /^format\.npy$/,
    cure: `Convert it: ${matrix("sp.load_npz('FILE')")}`,
  },
];

/** The first line that is not blank, and does not start with `comment`, matches `opening`. */
function after(comment: string, opening: RegExp): TextSign {
  const skipped = new RegExp(String.raw`^(?:(?:${comment})[^\r\n]*\s+)*`);
  return (start) => opening.test(start.replace(skipped, ""));
}

/** Each sign is one that no edge list has, and `inputFormat` overrules it. */
export const BY_TEXT: readonly Unread<TextSign>[] = [
  {
    what: "a DIMACS graph",
    sign: after("c", /^p[ \t]+(edges?|col|sp|max|min|asn|mat)[ \t]+\d+[ \t]+\d+\s/i),
    cure: `Convert it: awk '{sub(/\\r/,"")} $1=="p"{n=$3} $1=="a"||$1=="e"{print $2,$3} $1=="e"{print $3,$2} END{for(v=1;v<=n+0;v++)print v,v}' FILE > graph.txt`,
  },
  {
    what: "a METIS graph",
    sign: isMetis,
    cure: `Convert it: awk '{sub(/\\r/,"")} /^%/{next} !n{n=$1;s=($3>99)+($3%100>9)*($4?$4:1);k=1+$3%10;next} ++v<=n{for(i=s+1;i<=NF;i+=k)print v,$i} END{for(v=1;v<=n;v++)print v,v}' FILE > graph.txt`,
  },
  { what: "GDF", sign: after("#", /^nodedef>/i), cure: BY_GEPHI },
  {
    what: "a UCINET DL file",
    sign: (start) => /^dl[\s,]/i.test(start) && /^dl[\s,]+(n[rcm]?|format)\s*=|^[ \t]*data ?:[ \t]*$/im.test(start),
    cure: igraph("Read_DL('FILE')"),
  },
  {
    what: "a sparse6 file",
    sign: /^(>>sparse6<<|:[?-~]+\s*$|(:[?-~]+[\r\n]+){2})/,
    cure: `Convert it, one graph at a time: ${networkx("nx.read_sparse6('FILE')")}`,
  },
  {
    what: "a graph6 file",
    sign: isGraph6,
    cure: `Convert it, one graph at a time: ${networkx("nx.read_graph6('FILE')")}`,
  },
  {
    what: "a LEDA graph",
    sign: after("#", /^LEDA\.GRAPH[ \t]*[\r\n]/),
    cure: `Convert it, if its nodes' labels all differ: ${networkx("nx.read_leda('FILE')")}`,
  },
  { what: "a Tulip graph", sign: after(";", /^\(tlp\s+"\d/), cure: BY_GEPHI },
  { what: "an LGL file", sign: isLgl, cure: igraph("Read_Lgl('FILE')") },
  {
    what: "XGMML",
    sign: (start, extension) =>
      /^<[?!g]/.test(start) && (extension === "xgmml" || /<graph\s[^<>]*\/XGMML["']/.test(start)),
    cure: BY_CYTOSCAPE,
  },
  {
    what: "RDF (Turtle, N-Triples or XML)",
    sign: after(
      String.raw`#|<\?xml[^>]*>(?=\s)|<!--`,
      /^(@?prefix +[\w.-]*: *<|@base +<|(<[^\s>]+>|_:\S+)[ \t]+<[^\s>]+>[ \t]+[<"_].*\.[ \t]*([\r\n]|$)|(<\?xml[^>]*>)?<rdf:RDF\s)/i,
    ),
    cure: `To make an arc of each triple between resources: ${networkx("nx.DiGraph((str(s), str(s if isinstance(o, rdflib.Literal) else o)) for s, p, o in rdflib.Graph().parse('FILE'))", "rdflib, ")}`,
  },
  {
    what: "a Cypher script",
    sign: after(
      String.raw`//|:begin|BEGIN(?=[\r\n])`,
      /^((create|merge|match)\s*\(\w*(\s*[:{]|\)\s*(<?-|detach\b))|create (\w+ )?(constraint|index) .*\b(for|on) ?[(:]|unwind \[|load csv (with|from) )/i,
    ),
    cure: "Run it in an empty Neo4j database, as by cypher-shell -f FILE, and let domset read that database.",
  },
  {
    what: "a Mermaid diagram",
    sign: after(
      "%%|```|---|title:",
      /^(flowchart|graph)( +(TD|TB|BT|LR|RL))?[ \t]*[;\r\n](?!\s*[{[])[\s\S]*(--[->]|==>|\.->)/,
    ),
    cure: 'Write it as an edge list: a line "a b" for each arrow, and "v v" for a node that has none.',
  },
];
