import { randomLcg, randomNormal, randomPoisson } from "d3-random";
import type { Table } from "../tables/cells.js";

// A simulated motor portfolio. Both tables together stay under 10,000 cells, so that live formulas can take them.
// Claims are far more frequent than in private motor, or so few policies would show no effect at all.
const SEED = 738;
const POLICIES = 190;
const YEARS = [2019, 2020, 2021, 2022, 2023, 2024];
const BASE_FREQUENCY = 0.36;
const BASE_COST = 1_400;
const ZONES = [
  { name: "Town", share: 0.45, frequency: 1, cost: 1 },
  { name: "City", share: 0.3, frequency: 1.6, cost: 0.85 },
  { name: "Rural", share: 0.25, frequency: 0.65, cost: 1.3 },
];
const BUSINESS = { share: 0.3, frequency: 1.45, cost: 1.15 };
/** The change in log frequency for each year of age above 45. */
const AGE_SLOPE = -0.012;
/** Hidden risk on the log scale: a lasting part, and a drifting one that keeps `memory` of itself from year to year. */
const HIDDEN = { lasting: 0.4, drifting: 0.6, memory: 0.65 };
/** Log costs: the spread between policyholders, that between one's own claims, and the link to lasting risk. */
const LOG_COST = { between: 0.45, within: 0.7, correlation: 0.3 };

function simulate(): { policies: Table; claims: Table } {
  const uniform = randomLcg(SEED);
  const normal = randomNormal.source(uniform)();
  const poisson = randomPoisson.source(uniform);
  const policies: Table = [["Policy", "Year", "Exposure", "Claims", "Zone", "Age", "Use"]];
  const claims: Table = [["Policy", "Year", "Cost"]];
  for (let index = 1; index <= POLICIES; index++) {
    const policy = `P${String(index).padStart(3, "0")}`;
    let draw = uniform();
    const zone = ZONES.find(({ share }) => (draw -= share) < 0) ?? ZONES[0];
    const isBusiness = uniform() < BUSINESS.share;
    const firstAge = 20 + Math.floor(50 * uniform());
    const firstExposure = uniform() < 0.3 ? Math.ceil(3 * uniform()) / 4 : 1;
    const lasting = normal();
    const costRisk = LOG_COST.correlation * lasting + Math.sqrt(1 - LOG_COST.correlation ** 2) * normal();
    const medianCost = BASE_COST * zone.cost * (isBusiness ? BUSINESS.cost : 1) * Math.exp(LOG_COST.between * costRisk);
    let drifting = normal();
    for (const [elapsed, year] of YEARS.entries()) {
      const age = firstAge + elapsed;
      const exposure = elapsed === 0 ? firstExposure : 1;
      const tariff = zone.frequency * (isBusiness ? BUSINESS.frequency : 1) * Math.exp(AGE_SLOPE * (age - 45));
      const logRisk = HIDDEN.lasting * lasting + HIDDEN.drifting * drifting;
      const risk = Math.exp(logRisk - (HIDDEN.lasting ** 2 + HIDDEN.drifting ** 2) / 2);
      const count = poisson(BASE_FREQUENCY * exposure * tariff * risk)();
      policies.push([policy, year, exposure, count, zone.name, age, isBusiness ? "Business" : "Private"]);
      for (let claim = 0; claim < count; claim++) {
        claims.push([policy, year, Math.round(medianCost * Math.exp(LOG_COST.within * normal()))]);
      }
      drifting = HIDDEN.memory * drifting + Math.sqrt(1 - HIDDEN.memory ** 2) * normal();
    }
  }
  return { policies, claims };
}

/** A row a policy and year: Policy, Year, Exposure, Claims, Zone, Age, Use. The same at every call. */
export function examplePolicies(): Table {
  return simulate().policies;
}

/** A row for each claim of `examplePolicies`: Policy, Year, Cost. */
export function exampleClaims(): Table {
  return simulate().claims;
}
