import { readdirSync, readFileSync } from "node:fs";
import { inProject } from "../../dist/dev/paths.js";

const pagesIn = (folder) =>
  readdirSync(inProject(folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `${folder}/${name}`);

export const PAGES = ["README.md", ...pagesIn("docs"), ...pagesIn("docs/recipes")];

export const readPage = (page) => readFileSync(inProject(page), "utf8");

export const codeBlocks = (page) =>
  [...readPage(page).matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm)].map(([, language, code]) => ({ language, code }));

/** Arguments that make bash stop at a script's first error. Given a socket as its input, it would also read .bashrc. */
export const strictly = (script) => ["--norc", "-euo", "pipefail", "-c", script];
