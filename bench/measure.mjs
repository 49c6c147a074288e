// Times one piece of work in a process of its own, so that the peak memory is its own, and prints the figures as JSON.
// usage: node --expose-gc measure.mjs KIND SEED WORK SETTINGS
import { BMS, CRED } from "../dist/node/index.js";
import { PORTFOLIOS, portfolioRows } from "./portfolios.mjs";

const [kind, seed, work, given] = process.argv.slice(2);
const RUNS = 3;

/** The least that any fit must do: the cells of the rating columns, claims and exposure into typed arrays. */
function readCells(rows) {
  const { factors, numeric } = PORTFOLIOS[kind];
  const [levels, numbers] = [factors, [...numeric, "Claims", "Exposure"]].map((names) =>
    names.map((name) => rows[0].indexOf(name)),
  );
  const codes = levels.map(() => ({ known: new Map(), values: new Int32Array(rows.length) }));
  const values = numbers.map(() => new Float64Array(rows.length));
  for (let row = 1; row < rows.length; row++) {
    const cells = rows[row];
    for (let index = 0; index < numbers.length; index++) values[index][row] = cells[numbers[index]];
    for (let index = 0; index < levels.length; index++) {
      const { known } = codes[index];
      let code = known.get(cells[levels[index]]);
      if (code === undefined) known.set(cells[levels[index]], (code = known.size));
      codes[index].values[row] = code;
    }
  }
}

const WORK = {
  read: readCells,
  fit: (rows, settings) => BMS.GET(BMS.FIT(rows, settings), "loglik"),
  search: (rows, settings) => BMS.SEARCH(rows, settings)[1][4],
  price: (rows, settings) => BMS.PREDICT(CRED.FIT(rows, settings), rows).length,
};

// A seed that no holdout uses makes each run's settings new, so that no result comes from the cache.
let calls = 0;
const settings = (isNew = true) => `${given}; seed=${isNew ? ++calls : calls}`;

function time(rows, isNew) {
  globalThis.gc();
  const start = performance.now();
  const value = WORK[work](rows, settings(isNew));
  return { seconds: (performance.now() - start) / 1000, value };
}

/** The median of three runs; one run, if that takes over five seconds. */
function median(rows, isNew) {
  const runs = [time(rows, isNew)];
  while (runs.length < RUNS && runs[0].seconds < 5) runs.push(time(rows, isNew));
  return runs.sort((a, b) => a.seconds - b.seconds)[Math.floor(runs.length / 2)];
}

const rowsOf = (share, drawSeed) => [
  ...portfolioRows(kind, Math.round(PORTFOLIOS[kind].policyholders * share), drawSeed),
];
median(rowsOf(0.05, Number(seed) + 1));
const tenth = median(rowsOf(0.1, Number(seed)));
const rows = rowsOf(1, Number(seed));
const { seconds, value } = median(rows);
const peakBytes = process.resourceUsage().maxRSS * 1024;
const again = work === "fit" ? median(rows, false).seconds : undefined;
console.log(
  JSON.stringify({
    rows: rows.length - 1,
    seconds,
    value,
    tenthSeconds: tenth.seconds,
    againSeconds: again,
    peakBytes,
  }),
);
