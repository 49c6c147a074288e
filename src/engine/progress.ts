export interface Progress {
  /** What is being done, in the user's words. */
  label: string;
  /** From 0 to 1, where the length of the work is known. */
  fraction?: number;
}

export type ProgressListener = (progress: Progress) => void;

let listener: ProgressListener | undefined;

/** Runs synchronous work, and passes on what it reports. No result depends on the listener. */
export function withProgress<Result>(onProgress: ProgressListener | undefined, work: () => Result): Result {
  const outer = listener;
  listener = onProgress;
  try {
    return work();
  } finally {
    listener = outer;
  }
}

export function reportProgress(label: string, fraction?: number): void {
  listener?.({ label, fraction });
}

/** Runs step `index` of `count`, so that what it reports becomes that step's part of the whole. */
export function progressStep<Result>(label: string, index: number, count: number, work: () => Result): Result {
  const outer = listener;
  const forward = ({ fraction = 0 }: Partial<Progress>): void =>
    outer?.({ label, fraction: (index + fraction) / count });
  forward({});
  return withProgress(forward, work);
}
