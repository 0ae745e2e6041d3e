import { IntList } from "../int-list.js";

/** What to do at an XML tag of the original. "Into" adds children at a start tag, "at end of" before an end tag. */
export enum Edit {
  None,
  /** The start of an element of an earlier run: drop everything up to the next `DropTo`. */
  DropFrom,
  /** Its end. An empty element is one tag, and needs only this. */
  DropTo,
  AttributesIntoGraph,
  DeclarationsAtEndOfAttributes,
  AttvaluesIntoNode,
  ValuesAtEndOfAttvalues,
  UndeclaredAtEndOfNodes,
  NodesBeforeEdges,
}

const HIGH = 2 ** 30;

/** Edits in the order of the document. Each names its tag by the position, in the decoded text, just after the `>`. */
export class EditList {
  /** Four integers an edit: the two halves of its position, its kind and its node. */
  private readonly values = new IntList();

  get length(): number {
    return this.values.length / 4;
  }

  /** Returns the edit's index. */
  add(position: number, kind: Edit, node: number = -1): number {
    this.values.push(Math.floor(position / HIGH));
    this.values.push(position % HIGH);
    this.values.push(kind);
    this.values.push(node);
    return this.length - 1;
  }

  /** Takes back an edit once a better place has turned up. Does nothing for -1. */
  cancel(index: number): void {
    if (index >= 0) this.values.set(4 * index + 2, Edit.None);
  }

  positionAt(index: number): number {
    return this.values.at(4 * index) * HIGH + this.values.at(4 * index + 1);
  }

  kindAt(index: number): Edit {
    return this.values.at(4 * index + 2);
  }

  nodeAt(index: number): number {
    return this.values.at(4 * index + 3);
  }
}
