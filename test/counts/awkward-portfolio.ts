import { randomGamma, randomLcg, randomPoisson } from "d3-random";

export const HEADERS = [
  "Policy",
  "Year",
  "Exposure",
  "Claims",
  "Zone",
  "Use",
  "Value",
  "Driven",
  "Past1",
  "Past2",
  "Past3",
];
export const COLUMNS = "claims=Claims; exposure=Exposure; id=Policy; period=Year";
export const TERMS = `${COLUMNS}; factors=Zone, Use; numeric=Value`;
export const PAST = "experience=Driven; past=Past1, Past2, Past3";

/** An unbalanced panel with gaps, several rows a period, changing rating values, and partly known pasts. Risk drifts. */
export function awkwardPortfolio(policyholders, seed = 0.37) {
  const uniform = randomLcg(seed);
  const poisson = (mean) => randomPoisson.source(uniform)(mean)();
  const gamma = (shape) => randomGamma.source(uniform)(shape, 1 / shape)();
  const pick = (items) => items[Math.floor(uniform() * items.length)];
  const rows = [HEADERS];
  for (let policy = 1; policy <= policyholders; policy++) {
    let risk = gamma(1.5);
    let zone = pick(["A", "B", "C"]);
    const use = pick(["Private", "Business"]);
    const value = pick([1, 2, 3.5]);
    const driven = pick([0, 1, 2, 3, 5, 9]);
    const past = [0, 1, 2].map(() => (uniform() < 0.15 ? "" : poisson(0.4 * risk)));
    const years = pick([1, 2, 4, 5, 6]);
    for (let year = 0; year < years; year++) {
      if (uniform() < 0.25) risk = gamma(1.5);
      if (year > 0 && uniform() < 0.1) continue;
      for (const exposure of pick([[1], [1], [1], [0.4], [0.25, 0.75]])) {
        if (uniform() < 0.2) zone = pick(["A", "B", "C"]);
        const mean = 0.3 * exposure * risk * gamma(3) * { A: 1, B: 1.4, C: 0.7 }[zone] * Math.exp(0.15 * value);
        rows.push([`P${policy}`, 2015 + year, exposure, poisson(mean), zone, use, value, driven + year, ...past]);
      }
    }
  }
  return rows;
}

export function shuffled([headers, ...rows], seed = 0.11) {
  const uniform = randomLcg(seed);
  const drawn = rows.map((row) => ({ row, ticket: uniform() })).sort((a, b) => a.ticket - b.ticket);
  return [headers, ...drawn.map(({ row }) => row)];
}

export const withCell = (table, rowNumber, name, value) =>
  table.map((row, index) => (index + 1 === rowNumber ? row.with(table[0].indexOf(name), value) : row));
