import type { ZipEntry } from "../packing/zip.js";
import { invalidWorkbook, readElements } from "./xml.js";

/** A part to which another refers (ECMA-376 part 2). `type` is the last word of the relationship's type. */
export interface Link {
  id?: string;
  type?: string;
  entry?: ZipEntry;
}

/** Part names match in any letter case, and with or without percent escapes. */
function partKey(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split(/[/\\]/)) {
    if (segment === "..") segments.pop();
    else if (segment !== "." && segment !== "") segments.push(segment);
  }
  try {
    return decodeURIComponent(segments.join("/")).toLowerCase();
  } catch {
    return segments.join("/").toLowerCase();
  }
}

/** The parts of an Office document, and the links between them. */
export class Package {
  private readonly parts = new Map<string, ZipEntry[]>();

  constructor(entries: readonly ZipEntry[]) {
    for (const entry of entries) {
      const key = partKey(entry.name);
      if (!this.parts.get(key)?.push(entry)) this.parts.set(key, [entry]);
    }
  }

  part(path: string): ZipEntry | undefined {
    const [entry, twin] = this.parts.get(partKey(path)) ?? [];
    if (twin) throw invalidWorkbook(`it holds two versions of ${entry.name}`);
    return entry;
  }

  /** The links of the part at `path`; "" is the package itself. */
  async linksOf(path: string): Promise<Link[]> {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    const part = this.part(`${folder}_rels/${path.slice(folder.length)}.rels`);
    const elements = part ? await readElements(part.open()) : [];
    const find = (target: string): ZipEntry | undefined => this.part(/^[/\\]/.test(target) ? target : folder + target);
    return elements
      .filter(({ name }) => name === "Relationship")
      .map(({ values: { Id, Type, Target = "" } }) => ({
        id: Id,
        type: Type?.split("/").at(-1),
        get entry(): ZipEntry | undefined {
          return find(Target);
        },
      }));
  }
}
