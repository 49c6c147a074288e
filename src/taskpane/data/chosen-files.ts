import { InputError } from "../../engine/errors.js";

/** A file, in a form that the workbook can save. The file itself is known only until the pane closes. */
export type FileSource = {
  kind: "file";
  /** The file's name. */
  label: string;
  /** Its size and the time of its last change. */
  stamp: string;
  sheet?: string;
  encoding?: string;
};

const chosen: { label: string; stamp: string; file: File }[] = [];

export function fileSource(file: File): FileSource {
  const identity = { label: file.name, stamp: `${file.size}-${file.lastModified}` };
  chosen.push({ ...identity, file });
  return { kind: "file", ...identity };
}

export function fileOf({ label, stamp }: FileSource): File {
  const found = chosen.findLast((other) => other.label === label && other.stamp === stamp);
  if (found) return found.file;
  throw new InputError(
    `The workbook does not hold ${label}, and the pane cannot open a file unasked. Choose it again.`,
  );
}

/** The source, moved to the file of its name that was chosen last. */
export function latestVersion(source: FileSource): FileSource {
  return { ...source, stamp: chosen.findLast(({ label }) => label === source.label)?.stamp ?? source.stamp };
}
