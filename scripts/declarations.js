import { fromRoot } from "./paths.js";

/** The files that declare the worksheet functions, each with its heading in the reference. */
export const DECLARATION_GROUPS = Object.entries({
  "scales-and-risks": "Scales and risks",
  relativities: "Designing and judging a scale",
  records: "Preparing data",
  "count-models": "Claim-count models",
  pricing: "Using a model",
  "age-and-cost": "Credibility",
}).map(([name, title]) => ({ title, file: fromRoot("src/functions/declarations", `${name}.ts`) }));

export const DECLARATION_FILES = DECLARATION_GROUPS.map(({ file }) => file);

/** A function's entry in the help pages. GitHub gives its heading the same anchor. */
export function helpPath(id) {
  return `help/functions.html#${id.toLowerCase().replaceAll(".", "")}`;
}

/** The generator's metadata, with what it cannot know: the help links, and that error cells must reach our readers. */
export function completeMetadata(generated, url) {
  const functions = generated.functions.map((declared) => ({
    ...declared,
    helpUrl: url + helpPath(declared.id),
  }));
  return { ...generated, allowErrorForDataTypeAny: true, functions };
}
