// Credibility on a large portfolio, and in the thousands of cells of a recalculation.
import { BMS, CRED } from "../dist/node/index.js";
import { PORTFOLIOS, portfolioRows, settingsFor } from "./portfolios.mjs";

// Pinquet, Guillen and Bolance (2001), Table 1; Pinquet (1997), section 3.2.
const CORRELOGRAM = [[0.632, 0.485, 0.462, 0.436, 0.36, 0.348]];
const EFFECTS = [0.4416, 0.01314, 0.16624, 0.861];

function report(name, targetSeconds, work) {
  globalThis.gc?.();
  const start = performance.now();
  work();
  const seconds = (performance.now() - start) / 1000;
  console.log(`${name.padEnd(52)}${seconds.toFixed(2).padStart(7)} s (target ${targetSeconds} s)`);
}

function repeat(times, call) {
  for (let index = 0; index < times; index++) call(index);
}

export async function run() {
  report("100,000 calls of CRED.PUREPREMIUM", 2, () =>
    repeat(100_000, (index) => {
      const claims = index % 4;
      CRED.PUREPREMIUM(0.05 + index / 50_000, claims, claims * Math.sin(index), ...EFFECTS);
    }),
  );
  report("10,000 cells of CRED.FACTOR, ten years each", 1, () =>
    repeat(10_000, (index) => {
      const claims = Array.from({ length: 10 }, (_, year) => (index >> year) & 1);
      CRED.FACTOR([claims], 0.05 + index / 50_000, 1.269, CORRELOGRAM);
    }),
  );

  const rows = [...portfolioRows("spain", PORTFOLIOS.spain.policyholders, 1)];
  let model;
  report(`dynamic, fitted and priced, ${(rows.length - 1).toLocaleString("en-US")} rows`, 10, () => {
    model = CRED.FIT(rows, `model=dynamic; ${settingsFor("spain")}`);
    BMS.PREDICT(model, rows);
  });
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(`${"Peak memory, the cells included".padEnd(52)}${String(peak).padStart(7)} MB (target 1,024 MB)`);
  report("10,000 cells of BMS.PRICE with that model", 1, () =>
    repeat(10_000, (index) => BMS.PRICE(model, [rows[0]], [rows[index + 8]], rows.slice(index + 1, index + 8))),
  );
}
