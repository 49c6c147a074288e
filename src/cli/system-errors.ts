const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path.",
  ENOTDIR: "there is no such folder. Check the path.",
  EISDIR: "this is a folder. Name a file.",
  EACCES: "permission is denied. Check the rights to the file and its folder.",
  EPERM: "permission is denied. Close the file if it is open in Excel, or check the rights to it.",
  EBUSY: "the file is in use. Close it in Excel.",
  EROFS: "the disk is read-only. Choose another folder.",
  ENOSPC: "the disk is full. Free some space, or choose another disk.",
  EDQUOT: "the disk quota is used up. Free some space, or choose another disk.",
  EFBIG: "the file would be larger than the system allows. Choose another disk, or a name ending in .csv.gz.",
};

export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && "syscall" in error && "code" in error ? String(error.code) : undefined;
}

/** Rethrows a refusal by the operating system as a `Fault` in the user's words, and any other error as it is. */
export function rethrowAs(Fault: new (message: string) => Error, path: string): (error: unknown) => never {
  return (error) => {
    const code = systemCode(error);
    throw code ? new Fault(`${path}: ${REASONS[code] ?? `the system refused (${code}). Check the path.`}`) : error;
  };
}
