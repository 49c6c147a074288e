import type { ProgressListener } from "../../engine/progress.js";

/** What long work is given, so that it can show progress and be cancelled. */
export interface Activity {
  signal: AbortSignal;
  onProgress: ProgressListener;
}
