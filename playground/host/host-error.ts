/** A refusal that Excel itself would give, under one of `Excel.ErrorCodes`. */
export class HostError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function invalidArgument(message: string): HostError {
  return new HostError("InvalidArgument", message);
}

/** What separates `getItem` from `getItemOrNullObject`. */
export function found<Item>(item: Item | null | undefined): Item {
  if (item === null || item === undefined) throw new HostError("ItemNotFound", "The requested resource doesn't exist.");
  return item;
}

export function oneOf<Choice extends string>(value: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((known) => known === value);
  if (!choice) throw invalidArgument(`"${value}" is not one of ${choices.join(", ")}.`);
  return choice;
}
