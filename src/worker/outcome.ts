import { type CellLocation, InputError } from "../engine/errors.js";
import type { Finding } from "../engine/notes.js";

/** A result or a failure as plain data, because an error's class and fields do not survive `postMessage`. */
export type Outcome<Value = unknown> =
  | { ok: true; value: Value }
  | { ok: false; isInputError: boolean; message: string; location?: CellLocation; finding?: Finding };

export function failure(error: unknown): Outcome<never> {
  if (error instanceof InputError) {
    const { message, location, code, facts } = error;
    return { ok: false, isInputError: true, message, location, finding: { code, facts } };
  }
  const cause = error instanceof Error ? error.message : String(error);
  const message = /allocation failed|out of memory/i.test(cause)
    ? "There is not enough memory for this calculation. Use fewer rows or columns, or the command line."
    : `The add-in met a fault of its own (${cause}). Please report it, with the formula and its settings.`;
  return { ok: false, isInputError: false, message };
}

/** The value, or the failure thrown again. Either kind of error has a message fit to show. */
export function unwrap<Value>(outcome: Outcome<Value>): Value {
  if (outcome.ok) return outcome.value;
  throw outcome.isInputError
    ? new InputError(outcome.message, outcome.location, outcome.finding)
    : new Error(outcome.message);
}

export function cancellation(): Error {
  return new DOMException("The calculation was cancelled.", "AbortError");
}

export function isCancellation(error: unknown): boolean {
  return (error as Error | undefined)?.name === "AbortError";
}
