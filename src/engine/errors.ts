/** The cell that a message is about: its row in the range (the top row is 1) and its column's header. */
export interface CellLocation {
  row: number;
  column: string;
}

/** A fault in what the user gave. Its message is shown as it stands; any other error is a bug of ours. */
export class InputError extends Error {
  override name = "InputError";
  readonly location?: CellLocation;

  constructor(message: string, location?: CellLocation) {
    super(message);
    this.location = location;
  }
}
