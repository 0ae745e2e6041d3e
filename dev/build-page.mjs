// Bundles report/page/ into a module that holds the report's script and style as text, so that no file is read at run time.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licencesOf } from "./licences.mjs";

const TARGET = "dist/report/assets.js";

const { outputFiles, metafile } = await build({
  entryPoints: ["report/page/main.ts"],
  outdir: "dist",
  bundle: true,
  minify: true,
  metafile: true,
  write: false,
  legalComments: "none",
  target: "es2022",
  define: { "process.env.NODE_ENV": '"production"' },
});

const [script, style] = [".js", ".css"].map((end) => outputFiles.find(({ path }) => path.endsWith(end))?.text);
// Line ends become LF, as they do in a browser, or the script would not match its hash in the Content Security Policy.
const whole = `${script}/*\n${licencesOf(metafile)}\n*/`.replace(/\r\n?/g, "\n");
if (/<!--|<\/script/i.test(whole)) throw new Error("The script has text that would end its element.");
writeFileSync(
  TARGET,
  `export const SCRIPT = ${JSON.stringify(whole)};\nexport const STYLE = ${JSON.stringify(style)};\n`,
);
