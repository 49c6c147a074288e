// Runs R on the same rows as ours. R is optional.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { PORTFOLIOS, portfolioRows } from "./portfolios.mjs";

const SCRIPT = fileURLToPath(new URL("fit.R", import.meta.url));

/** R's version, if it is installed with MASS and glmmTMB. */
export function findR() {
  const probe = 'stopifnot(all(c("MASS", "glmmTMB") %in% rownames(installed.packages()))); cat(R.version.string)';
  const { status, stdout } = spawnSync("Rscript", ["-e", probe], { encoding: "utf8" });
  return status === 0 ? stdout : undefined;
}

/** Each call's seconds and log-likelihood, by its name. */
export function timeR(kind, seed, calls) {
  const { policyholders, factors, numeric } = PORTFOLIOS[kind];
  const folder = mkdtempSync(join(tmpdir(), "bonus-malus-bench-"));
  try {
    const file = join(folder, `${kind}.csv`);
    writeFileSync(file, `${Array.from(portfolioRows(kind, policyholders, seed), (row) => row.join()).join("\n")}\n`);
    const timed = calls.map((call) => {
      const { status, stdout, stderr } = spawnSync(
        "Rscript",
        [SCRIPT, file, call, factors.join(), numeric.join() || "-"],
        { encoding: "utf8" },
      );
      if (status !== 0) throw new Error(`R's ${call} failed on ${kind}: ${stderr}`);
      const [seconds, loglik] = stdout.trim().split(" ").map(Number);
      return [call, { seconds, loglik }];
    });
    return Object.fromEntries(timed);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
