import { escapeXml } from "../../parsing/xml/markup.js";
import type { Tagging } from "./reading.js";

/** Node attributes go by their names, because Gephi and NetworkX give them ids of their own when they save a file. */
export class AttributeIds {
  readonly tagNames: readonly string[];
  private readonly oldRole: string | undefined;
  private readonly names = new Map<string, string>();
  /** In lower case, as Gephi compares them. */
  private readonly taken = new Set<string>();

  constructor({ names, oldRole }: Tagging) {
    this.tagNames = names;
    this.oldRole = oldRole;
  }

  declare(id: string, name: string): void {
    this.names.set(id, name);
  }

  /** The declaration of this id stays in the copy. */
  reserve(id: string): void {
    this.taken.add(id.toLowerCase());
  }

  /** One that is not declared goes by its id. */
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
