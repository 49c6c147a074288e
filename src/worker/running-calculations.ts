import type { Progress } from "../engine/progress.js";
import { isCancellation } from "./outcome.js";
import type { CallOptions } from "./session.js";

/** A cell's call that has reported progress. The cell itself can show only #BUSY!, so the pane shows these. */
export interface RunningCalculation {
  id: number;
  name: string;
  progress: Progress;
  cancel(): void;
}

/** Shorter calls would only flicker. */
const MILLISECONDS_BEFORE_SHOWING = 300;

let running: readonly RunningCalculation[] = [];
let lastId = 0;
const listeners = new Set<() => void>();

function publish(calculations: readonly RunningCalculation[]): void {
  running = calculations;
  for (const listener of listeners) listener();
}

export function runningCalculations(): readonly RunningCalculation[] {
  return running;
}

/** Returns the function that stops watching. */
export function watchCalculations(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export async function trackCalculation<Result>(
  name: string,
  controller: AbortController,
  calculate: (options: CallOptions) => Promise<Result>,
): Promise<Result> {
  const id = ++lastId;
  const start = performance.now();
  const others = (): RunningCalculation[] => running.filter((calculation) => calculation.id !== id);
  const onProgress = (progress: Progress): void => {
    if (performance.now() - start < MILLISECONDS_BEFORE_SHOWING) return;
    publish([...others(), { id, name, progress, cancel: () => controller.abort() }].sort((a, b) => a.id - b.id));
  };
  try {
    return await calculate({ signal: controller.signal, onProgress });
  } catch (error) {
    throw isCancellation(error) ? new Error(`${name} was cancelled. To run it again, enter the formula again.`) : error;
  } finally {
    if (others().length < running.length) publish(others());
  }
}
