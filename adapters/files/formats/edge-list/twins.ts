import type { NodeIndex } from "../../../common/graph-source.js";
import { quote } from "../../../common/phrases.js";

/** Only the first ids are checked: a program makes such faults throughout a file. */
const IDS_CHECKED = 10_000;

/** Ids are compared exactly. This warns of two that are likely one id, changed by a spreadsheet or a file system. */
export function describeTwins(ids: NodeIndex): string | undefined {
  for (let node = 0; node < Math.min(ids.count, IDS_CHECKED); node++) {
    const id = ids.at(node);
    const twin = id
      .normalize("NFC")
      .trim()
      .replace(/^(-?\d+)\.0$/, "$1");
    if (twin === id || ids.find(twin) < 0) continue;
    const why = id === id.normalize("NFC") ? "" : ", as their accents are stored differently";
    return `${quote(id)} and ${quote(twin)} are two nodes${why}. If they are one, write them alike.`;
  }
  return undefined;
}

/** Warns of an id such as `b;c`, where `b` and `c` are ids too. */
export function describeJoined(ids: NodeIndex): string | undefined {
  for (let node = 0; node < Math.min(ids.count, IDS_CHECKED); node++) {
    const parts = ids.at(node).split(/[,;|]/);
    if (parts.length < 2 || parts.some((part) => ids.find(part.trim()) < 0)) continue;
    return `${quote(ids.at(node))} was read as one node, though its parts are nodes too. If it is several, give each its own row.`;
  }
  return undefined;
}
