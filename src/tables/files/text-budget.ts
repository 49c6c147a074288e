import { LIMITS } from "../limits.js";
import { checkFileLimit } from "./sheet.js";

const WAY_OUT = "Leave out columns of free text, or use a part of the file.";

/** Counts the texts that one table keeps in memory. */
export class TextBudget {
  private count = 0;
  private length = 0;

  /** Returns a copy that does not keep alive the large text from which it was cut, as a slice would. */
  keep(text: string): string {
    checkFileLimit(++this.count, LIMITS.distinctTexts, "different texts", WAY_OUT);
    checkFileLimit((this.length += text.length), LIMITS.textLength, "characters of text", WAY_OUT);
    return ` ${text}`.slice(1);
  }
}
