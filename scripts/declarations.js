import { readdirSync } from "node:fs";
import { fromRoot } from "./paths.js";

const FOLDER = fromRoot("src/functions/declarations");

export const DECLARATION_FILES = readdirSync(FOLDER).map((file) => fromRoot(FOLDER, file));

/** A function's heading in the reference, as GitHub and the help pages both name it. */
export function helpAnchor(id) {
  return id.toLowerCase().replaceAll(".", "");
}

/** The generator's metadata, with what it cannot know: the help links, and that error cells must reach our readers. */
export function completeMetadata(generated, url) {
  const functions = generated.functions.map((declared) => ({
    ...declared,
    helpUrl: `${url}help/functions.html#${helpAnchor(declared.id)}`,
  }));
  return { ...generated, allowErrorForDataTypeAny: true, functions };
}
