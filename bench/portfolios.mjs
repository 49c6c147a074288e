// Simulated motor portfolios at the sizes of the papers' private data, as a stream of rows.
import { randomGamma, randomLcg, randomNormal, randomPoisson } from "d3-random";

function sourceOf(seed) {
  const uniform = randomLcg((Math.imul(seed, 0x9e3779b1) >>> 0) / 2 ** 32);
  const [gamma, poisson] = [randomGamma.source(uniform), randomPoisson.source(uniform)];
  return {
    uniform,
    normal: randomNormal.source(uniform)(),
    poisson: (mean) => poisson(mean)(),
    nb1: (mean, tau) => poisson(gamma(mean / tau, tau)())(),
    chance: (probability) => (uniform() < probability ? 1 : 0),
    category(shares) {
      let rest = uniform();
      const found = shares.findIndex((share) => (rest -= share) < 0);
      return found < 0 ? shares.length - 1 : found;
    },
  };
}

const rounded = (value) => Math.round(value * 1e4) / 1e4;
const PAST = Array.from({ length: 10 }, (_, year) => `Past${year + 1}`);

// Boucher and Pigeon: Table 2's contract lengths, and the claim score of their Tables 7 and 8.
const CONTRACT_YEARS = [0.2142, 0.1773, 0.1166, 0.3257, 0.1662];
const SCORE = { levels: 11, jump: 6, delta: 0.12, tau: 0.062 };
const AGES = [
  { label: "under 30", effect: 0.403, leastDriven: 0, span: 12 },
  { label: "30 to 50", effect: 0.309, leastDriven: 5, span: 25 },
  { label: "over 50", effect: 0, leastDriven: 15, span: 30 },
];
const DISTANCES = [
  { label: "to 10k", effect: -0.481 },
  { label: "to 20k", effect: -0.385 },
  { label: "to 30k", effect: -0.216 },
  { label: "over 30k", effect: 0 },
];

function* canada(policyholders, random) {
  yield [
    "Policy",
    "Year",
    "Exposure",
    "Claims",
    "Female",
    "Married",
    "Age",
    "Distance",
    "Commute",
    "Experience",
    ...PAST,
  ];
  for (let holder = 1; holder <= policyholders; holder++) {
    const [female, married, commute] = [0.48, 0.45, 0.55].map(random.chance);
    const age = AGES[random.category([0.2, 0.38, 0.42])];
    const distance = DISTANCES[random.category([0.3, 0.5, 0.15, 0.05])];
    const frequency = Math.exp(-2.6 + 0.031 * (female - married) + age.effect + distance.effect + 0.035 * commute);
    let level = 1;
    const drive = (exposure) => {
      const claims = random.nb1(exposure * frequency * (1 + SCORE.delta * (level - 1)), SCORE.tau);
      level = claims === 0 ? Math.max(level - 1, 1) : Math.min(level + SCORE.jump * claims, SCORE.levels);
      return claims;
    };
    const driven = age.leastDriven + Math.floor(random.uniform() * age.span);
    const known = Array.from({ length: Math.min(driven, PAST.length) }, () => drive(1)).reverse();
    const past = PAST.map((_, year) => known[year] ?? "");
    const years = 1 + random.category(CONTRACT_YEARS);
    const firstYear = 2012 + Math.floor(random.uniform() * (6 - years));
    const lastExposure = random.chance(0.3) ? rounded(Math.ceil(random.uniform() * 364 || 1) / 365) : 1;
    for (let year = 0; year < years; year++) {
      const exposure = year === years - 1 ? lastExposure : 1;
      yield [
        `P${holder}`,
        firstYear + year,
        exposure,
        drive(exposure),
        female,
        married,
        age.label,
        distance.label,
        commute,
        driven + year,
        ...past,
      ];
    }
  }
}

// Pinquet, Guillén and Bolancé: seven years, 9% attrition, and log-normal risk of variance 1.269 that follows an AR(1).
const FACTOR_LEVELS = { Gender: 2, Area: 6, Licence: 5, Seniority: 5, Age: 6, Cover: 3, Power: 8 };
const LOG_VARIANCE = Math.log(1 + 1.269);
const PERSISTENCE = 0.79;

function* spain(policyholders, random, isWide) {
  const factors = Object.entries(FACTOR_LEVELS).map(([name, levels]) =>
    Array.from({ length: levels }, (_, level) => ({
      label: name[0] + String.fromCharCode(97 + level),
      effect: 0.15 * random.normal(),
    })),
  );
  const slopes = isWide ? [0.1, 0.2] : [];
  yield [
    "Policy",
    "Year",
    "Exposure",
    "Claims",
    ...Object.keys(FACTOR_LEVELS),
    ...(isWide ? ["LogValue", "LogDensity"] : []),
  ];
  for (let holder = 1; holder <= policyholders; holder++) {
    const levels = factors.map((factor) => factor[Math.floor(random.uniform() ** 1.4 * factor.length)]);
    const values = slopes.map(() => rounded(random.normal()));
    const effects = [...levels.map(({ effect }) => effect), ...values.map((value, index) => value * slopes[index])];
    const frequency = 0.08 * Math.exp(effects.reduce((total, effect) => total + effect));
    const rating = [...levels.map(({ label }) => label), ...values];
    let risk = random.normal();
    let year = random.chance(0.6) ? 1991 : 1992 + Math.floor(random.uniform() * 6);
    do {
      const exposure = isWide ? rounded(0.05 + 0.95 * random.uniform() ** 0.3) : 1;
      yield [
        holder,
        year,
        exposure,
        random.poisson(exposure * frequency * Math.exp(Math.sqrt(LOG_VARIANCE) * risk - LOG_VARIANCE / 2)),
        ...rating,
      ];
      risk = PERSISTENCE * risk + Math.sqrt(1 - PERSISTENCE ** 2) * random.normal();
    } while (++year <= 1997 && !random.chance(0.09));
  }
}

/** The header, then the rows. `wide` is `spain` with two continuous terms and part-year exposures, so that no two rows are alike. */
export function portfolioRows(kind, policyholders, seed) {
  return kind === "canada"
    ? canada(policyholders, sourceOf(seed))
    : spain(policyholders, sourceOf(seed), kind === "wide");
}

const FACTORS = [...Object.keys(FACTOR_LEVELS), "Year"];

/** Each portfolio's full size, and its rating columns. */
export const PORTFOLIOS = {
  canada: { policyholders: 140_714, factors: ["Age", "Distance"], numeric: ["Female", "Married", "Commute"] },
  spain: { policyholders: 269_388, factors: FACTORS, numeric: [] },
  wide: { policyholders: 230_000, factors: FACTORS, numeric: ["LogValue", "LogDensity"] },
};

export const WITH_PAST = `experience=Experience; past=${PAST.join(", ")}`;

export function settingsFor(kind, isPanel = true) {
  const { factors, numeric } = PORTFOLIOS[kind];
  return `claims=Claims; exposure=Exposure; ${isPanel ? "id=Policy; period=Year; " : ""}factors=${factors.join(", ")}; numeric=${numeric.join(", ")}`;
}
