import { InputError } from "../../engine/errors.js";

/** One function in `reference.json`, which the build makes from the declarations and the settings. */
export interface ReferenceEntry {
  name: string;
  group: string;
  signature: string;
  description: string;
  parameters: { name: string; description: string }[];
  settings: Record<string, string>;
  /** A formula, which may name the example tables `Policies` and `Claims`. */
  example: string;
  helpPath: string;
}

export async function loadEntries(): Promise<ReferenceEntry[]> {
  const response = await fetch("reference.json", { cache: "no-cache" }).catch(() => undefined);
  if (!response?.ok) throw new InputError("The reference could not be loaded. Check your connection, then try again.");
  return response.json();
}

/** The entries that hold every word: first those that match by name, then by description, then anywhere. */
export function search(entries: readonly ReferenceEntry[], query: string): ReferenceEntry[] {
  const words = query.toLowerCase().split(/[\s=(]+/);
  const matching = (textOf: (entry: ReferenceEntry) => string): ReferenceEntry[] =>
    entries.filter((entry) => words.every((word) => textOf(entry).toLowerCase().includes(word)));
  const summary = ({ name, description }: ReferenceEntry): string => `${name} ${description}`;
  const details = ({ group, parameters, settings }: ReferenceEntry): string =>
    [group, ...parameters.flatMap(({ name, description }) => [name, description]), ...Object.entries(settings)].join(
      " ",
    );
  return [
    ...new Set([
      ...matching(({ name }) => name),
      ...matching(summary),
      ...matching((entry) => `${summary(entry)} ${details(entry)}`),
    ]),
  ];
}
