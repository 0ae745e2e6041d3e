// Makes stack traces name the TypeScript, from the source maps in the package and the jar. The command and the plugin
// read a map only to print a trace, since Node's --enable-source-maps would read every map at each start. A program
// that uses the library needs that flag.
import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";

/** Rewrites the frames of an error's stack, wherever their file has a source map beside it. */
export function mapStack(error: unknown): void {
  if (!(error instanceof Error) || error.stack === undefined) return;
  error.stack = error.stack.replace(
    /(file:\/\/\S+\.js|domset:command\.js):(\d+):(\d+)/g,
    (frame, name, line, column) => {
      // "domset:command.js" names the command's bundle. This module is then part of it, and so has its URL.
      const file = name.startsWith("file:") ? name : import.meta.url;
      try {
        const map = new SourceMap(JSON.parse(readFileSync(new URL(`${file}.map`), "utf8")));
        const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
        if (!("originalSource" in entry)) return frame;
        return `${new URL(entry.originalSource, file)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
      } catch {
        return frame;
      }
    },
  );
}
