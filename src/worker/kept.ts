/** Stands for a value that stays in the worker. It may be an argument, or an item of an argument that lists handles. */
export interface Kept<Value = unknown> {
  readonly keptId: number;
  /** Never set: it carries the type. */
  readonly value?: Value;
}

export function isKept(argument: unknown): argument is Kept {
  return typeof argument === "object" && argument !== null && "keptId" in argument;
}

export function isKeptList(argument: unknown): argument is Kept[] {
  return Array.isArray(argument) && isKept(argument[0]);
}
