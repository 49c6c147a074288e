export interface Finding {
  name: string;
  /** A warning leaves the results right, but the add-in slower or more limited. */
  verdict: "passed" | "warning" | "failed";
  seen: string;
  advice?: string;
}

export const VERDICT_WORDS = { passed: "Passed", warning: "Warning", failed: "Failed" } as const;

export const REPORT_IT = "Send this report to whoever gave you the add-in.";
