import type { Writable } from "node:stream";
import type { Note } from "../engine/notes.js";
import type { Progress } from "../engine/progress.js";

/** The standard streams of a run. */
export interface Terminal {
  stdin: AsyncIterable<Uint8Array> & { isTTY?: boolean; fd?: number };
  stdout: Writable & { isTTY?: boolean };
  stderr: Writable & { isTTY?: boolean; columns?: number };
}

const MILLISECONDS_BETWEEN_UPDATES = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Users' text must not move the cursor or change the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

export function noteRemarks(notes: readonly Note[]): string[] {
  return notes.map(({ text }) => `note: ${text}`);
}

/** Standard error: messages, and on a terminal one line of progress that each message replaces. */
export class Messages {
  private lastUpdate = -Infinity;
  private showsProgress = false;

  constructor(private readonly stderr: Terminal["stderr"]) {}

  readonly progress = ({ label, fraction }: Progress, when?: "now"): void => {
    if (!this.stderr.isTTY || (!when && performance.now() - this.lastUpdate < MILLISECONDS_BETWEEN_UPDATES)) return;
    const line = printable(fraction === undefined ? `${label}…` : `${label}: ${Math.floor(fraction * 100)}%`);
    this.stderr.write(CLEAR_LINE + line.slice(0, (this.stderr.columns || 80) - 1));
    this.lastUpdate = performance.now();
    this.showsProgress = true;
  };

  clearProgress(): void {
    if (this.showsProgress) this.stderr.write(CLEAR_LINE);
    this.showsProgress = false;
  }

  say(message: string): void {
    this.clearProgress();
    this.stderr.write(`${printable(message)}\n`);
  }
}
