// What messages call a stored node: its labels and its caption, beside its id.
import { RewordableError, type Wording } from "../../common/node-error.js";
import { printable, quote } from "../../common/phrases.js";
import { USUAL_CAPTIONS } from "../../common/properties.js";
import { identifier } from "../common/cypher.js";
import { namesFrom, type Queries } from "../common/queries.js";
import { idText } from "../common/values.js";
import { lookUp } from "./look-up.js";

const MOST_FURTHER_CAPTIONS = 20;

export interface StoredNode {
  /** Undefined if it could not be found. */
  readonly elementId?: string;
  /** Its id, where that is not its element id. */
  readonly key?: string;
}

/** Raised while a graph is read, when its nodes have no final numbers yet. */
export class StoredNodeError extends RewordableError<StoredNode> {
  constructor(nodes: readonly StoredNode[], wording: Wording) {
    super(nodes, nodes.map(bareName), wording);
  }
}

function bareName({ elementId = "", key }: StoredNode): string {
  return quote(key ?? elementId);
}

/**
 * Property names to try as captions after the usual ones, such as `productName`. Any other property could be a secret.
 */
export async function furtherCaptions(database: Queries): Promise<string[]> {
  const all = (await namesFrom(database, "CALL db.propertyKeys()")).sort();
  const alike = all.filter((name) => /(name|title)$/i.test(name) && !USUAL_CAPTIONS.includes(name));
  return [...alike.slice(0, MOST_FURTHER_CAPTIONS), ...all.filter((name) => name === "id")];
}

/** Such as `Router "r1" (4:…:7)` or, with a key, `"17" (Router "r1")`. A key that is also the caption stands alone. */
export async function nameNodes(
  database: Queries,
  nodes: readonly StoredNode[],
  captionProperty: string | undefined,
): Promise<string[]> {
  if (nodes.length === 0) return [];
  const captions =
    captionProperty === undefined ? [...USUAL_CAPTIONS, ...(await furtherCaptions(database))] : [captionProperty];
  const columns = `elementId(n), labels(n), [${captions.map((name) => `n.${identifier(name)}`).join(", ")}]`;
  const found = new Map<string, { labels: string; caption: string | undefined }>();
  const elementIds = nodes.flatMap(({ elementId }) => elementId ?? []);
  await database.read((transaction) =>
    lookUp(transaction, elementIds, columns, (record) => {
      const labels = printable([...record.get<string[]>(1)].sort().join(":"));
      found.set(record.get(0), {
        labels,
        caption: record
          .get<unknown[]>(2)
          .map(idText)
          .find((text) => text?.trim()),
      });
    }),
  );
  return nodes.map((node) => {
    const { elementId = "", key } = node;
    const { labels, caption } = found.get(elementId) ?? {};
    const description = [labels, caption && quote(caption)].filter(Boolean).join(" ");
    if (key === undefined) return description ? `${description} (${elementId})` : bareName(node);
    return caption === undefined || key === caption || key.endsWith(`:${caption}`)
      ? bareName(node)
      : `${bareName(node)} (${description})`;
  });
}
