// A large file through the command line: the time and peak memory of 1 and of 10 million rows.
// usage: npm run bench -- files [MILLIONS]
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { portfolioRows, settingsFor } from "./portfolios.mjs";

const CLI = fileURLToPath(new URL("../dist/node/cli.js", import.meta.url));
const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())))`;
const ROWS_IN_BLOCK = 50_000;

function writePortfolio(path, rowCount) {
  const block = [];
  let written = 0;
  for (const row of portfolioRows("wide", Infinity, 1)) {
    block.push(`${row.join()}\n`);
    if (written++ === rowCount) break;
    if (block.length === ROWS_IN_BLOCK) appendFileSync(path, block.splice(0).join(""));
  }
  appendFileSync(path, block.join(""));
}

/** From the start of the process to its end, with Node's default heap. */
function measure(argv) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", REPORT_USAGE, CLI, ...argv]);
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`bonus-malus ${argv[0]} failed: ${stderr}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stdout);
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, gigabytes: (maxRSS * 1024) / 1e9 };
}

const figures = ({ seconds, cpuSeconds, gigabytes }) =>
  `${seconds.toFixed(1)} s (${cpuSeconds.toFixed(1)} s of processor), peak ${gigabytes.toFixed(2)} GB`;

function fitRows(folder, rowCount) {
  const [data, model] = [`wide-${rowCount}.csv`, "model.csv"].map((name) => join(folder, name));
  writePortfolio(data, rowCount);
  const usage = measure(["fit", data, "--settings", `model=mvnb; ${settingsFor("wide")}`, "--out", model]);
  if (!readFileSync(model, "utf8").includes(`rows used,,${rowCount},`)) throw new Error("The fit left rows out.");
  const size = `${rowCount.toLocaleString("en-US")} rows (${Math.round(statSync(data).size / 1e6)} MB)`;
  console.log(`fit mvnb, ten terms, ${size}: ${figures(usage)}`);
  return { ...usage, data, model };
}

export async function run([millions = 10] = []) {
  const folder = mkdtempSync(join(tmpdir(), "bonus-malus-bench-"));
  try {
    const small = fitRows(folder, millions * 100_000);
    const pricing = measure(["predict", small.model, small.data, "--out", join(folder, "prices.csv")]);
    console.log(`predict, the same rows, to CSV: ${figures(pricing)}`);
    const large = fitRows(folder, millions * 1_000_000);
    console.log(
      `Ten times the rows take ${(large.seconds / small.seconds).toFixed(1)} times as long (aim: at most 13), in ${large.gigabytes.toFixed(2)} GB (aim: under 2).`,
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
