import { escapeXml } from "../../parsing/xml/markup.js";
import type { Tagging } from "./reading.js";

/**
 * Maps the ids of XML attributes to their names. Tags are found by name, since Gephi and NetworkX change the ids when
 * they save.
 */
export class AttributeIds {
  readonly tagNames: readonly string[];
  private readonly oldRole: string | undefined;
  private readonly names = new Map<string, string>();
  /** The ids in use, in lower case, since Gephi ignores case when it compares them. */
  private readonly taken = new Set<string>();

  constructor({ names, oldRole }: Tagging) {
    this.tagNames = names;
    this.oldRole = oldRole;
  }

  declare(id: string, name: string): void {
    this.names.set(id, name);
  }

  /** Marks the id of a declaration that stays in the copy, so that no tag gets it. */
  reserve(id: string): void {
    this.taken.add(id.toLowerCase());
  }

  /** An attribute that was never declared has its id as its name. */
  nameOf(id: string): string {
    return this.names.get(id) ?? id;
  }

  isTag(id: string): boolean {
    return this.tagNames.includes(this.nameOf(id));
  }

  mayBeOldRole(id: string): boolean {
    return this.nameOf(id) === this.oldRole;
  }

  /** Ids for the tags that no other attribute has, escaped. */
  freeIds(): string[] {
    return this.tagNames.map((name) => this.freeId(name));
  }

  freeId(name: string): string {
    let id = name;
    while (this.taken.has(id.toLowerCase())) id += "_";
    return escapeXml(id);
  }
}
