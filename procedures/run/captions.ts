// The names of the nodes in a report, and in the column `caption`.
import type { LoadedGraph } from "../../adapters/common/graph-source.js";
import type { WantedProperty } from "../../adapters/common/properties.js";
import { USUAL_CAPTIONS } from "../../adapters/common/properties.js";
import type { Configuration } from "../options/schema.js";
import { missingProperty } from "./check-properties.js";

export function captionProperties({ captionProperty }: Configuration): WantedProperty[] {
  return (captionProperty === undefined ? USUAL_CAPTIONS : [captionProperty]).map((name) => ({
    name,
    kind: "caption",
  }));
}

export function checkCaptions({ ids, properties }: LoadedGraph, { captionProperty }: Configuration): void {
  if (captionProperty === undefined || ids.count === 0 || properties.values.at(-1)?.exists) return;
  throw missingProperty("captionProperty", captionProperty, properties.names);
}

/** The first of the properties that a node has. */
export function captionsOf({ properties }: LoadedGraph): (node: number) => string | undefined {
  const captions = properties.values.filter(({ kind }) => kind === "caption");
  return (node) => captions.find((property) => property.has(node))?.captionAt(node);
}
