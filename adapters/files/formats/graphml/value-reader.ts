import { LABELS } from "../../../common/labels.js";
import { attributeOf, type XmlCursor, type XmlElement, type XmlVisitor } from "../../parsing/xml/parse.js";
import type { AttributeIds } from "../common/attribute-ids.js";
import type { NodeValues } from "../common/node-values.js";
import { domainOf, GEPHI_LABELS, isKey, isNode, isNodeData, keyIdOf, TINKERPOP_LABELS } from "./structure.js";

function isNodeKey(element: XmlElement): boolean {
  return isKey(element) && ["node", "all"].includes(domainOf(element));
}

/** Reads node data by the `attr.name` of its key, APOC's labels, and the label that yEd draws on a node. */
export function valueReader(attributes: AttributeIds, values: NodeValues): XmlVisitor {
  let labelKey = LABELS;

  function readData(data: XmlElement, cursor: XmlCursor): void {
    const name = attributes.nameOf(attributeOf(data, "key") ?? "");
    // If <node> has the XML attribute `labels`, <data> of these names is a copy of it, or an ordinary property.
    const mayHoldLabels =
      values.wantsLabels &&
      (name === labelKey || name === GEPHI_LABELS) &&
      !attributeOf(data.parent as XmlElement, LABELS);
    if (!mayHoldLabels && !values.wants(name)) return;
    cursor.captureText((text) => {
      values.setProperty(data.node, name, text);
      if (mayHoldLabels && (name === labelKey || text.trimStart().startsWith(":"))) values.addLabels(data.node, text);
    });
  }

  return {
    open(element: XmlElement, cursor: XmlCursor): void {
      const { parent, node } = element;
      if (isNodeData(element)) {
        readData(element, cursor);
      } else if (values.wantsLabels && isNode(element)) {
        const labels = attributeOf(element, LABELS);
        if (labels) values.addLabels(node, labels);
      } else if (element.name === "nodelabel" && node >= 0 && values.wants("label")) {
        cursor.captureText((text) => values.setCaption(node, text));
      } else if (isNodeKey(element)) {
        const name = attributeOf(element, "attr.name") || keyIdOf(element);
        attributes.declare(keyIdOf(element), name);
        values.declare(name);
        if (name === TINKERPOP_LABELS) labelKey = name;
      } else if (element.name === "default" && parent && isNodeKey(parent)) {
        cursor.captureText((text) => values.setDefault(attributes.nameOf(keyIdOf(parent)), text));
      }
    },
  };
}
