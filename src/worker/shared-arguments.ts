import { type Argument, plainCell, type Rows, sameCells } from "../tables/cells.js";

const RANGES_REMEMBERED = 4;

const isObject = (cell: unknown): boolean => typeof cell === "object" && cell !== null;

/** Error cells and data types become plain cells, since their fields would be lost on the way to a worker. */
export function cloneable(argument: Argument): Argument {
  if (!Array.isArray(argument)) return isObject(argument) ? plainCell(argument) : argument;
  return (argument as Rows).map((row) =>
    row.some(isObject) ? row.map((cell) => (isObject(cell) ? plainCell(cell) : cell)) : row,
  );
}

/**
 * Excel gives each cell's call its own copy of a range. Equal ranges become one object here, which `postMessage` then
 * sends once: comparing a model costs far less than cloning it.
 */
export class SharedArguments {
  private readonly recent = new Map<string, Rows[][]>();

  share(name: string, args: Argument[]): Argument[] {
    const byPosition = this.recent.get(name) ?? [];
    this.recent.set(name, byPosition);
    return args.map((argument, position) => {
      if (!Array.isArray(argument)) return cloneable(argument);
      const ranges = (byPosition[position] ??= []);
      const known = ranges.find((rows) => sameCells(rows, argument));
      if (known) return known;
      if (ranges.unshift(cloneable(argument) as Rows) > RANGES_REMEMBERED) ranges.pop();
      return ranges[0];
    });
  }

  clear(): void {
    this.recent.clear();
  }
}
