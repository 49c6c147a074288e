import { randomGamma, randomLcg, randomNormal, randomPoisson } from "d3-random";

export const SETTINGS = "claims=Claims; exposure=Exposure; id=Policy; period=Year; factors=Zone";
export const ZONES = [
  { name: "a", frequency: 1, cost: 1 },
  { name: "b", frequency: 2, cost: Math.SQRT2 },
];

export function draws(seed) {
  const source = randomLcg(seed);
  const [gamma, poisson] = [randomGamma.source(source), randomPoisson.source(source)];
  return {
    normal: randomNormal.source(source)(),
    /** Of mean 1. */
    gamma: (shape) => gamma(shape, 1 / shape)(),
    poisson: (mean) => poisson(mean)(),
  };
}

/**
 * A panel in two zones, with its costs. `policyholder` draws the hidden effects, and gives functions that draw a
 * year's relative risk and a claim's relative cost.
 */
export function simulate({ holders, years = 5, frequency = 0.4, seed = 1 }, policyholder) {
  const random = draws(seed);
  const policies = [["Policy", "Year", "Exposure", "Claims", "Zone"]];
  const costs = [["Policy", "Year", "Cost"]];
  for (let id = 1; id <= holders; id++) {
    const zone = ZONES[id % 2];
    const { risk, cost } = policyholder(random);
    for (let year = 1; year <= years; year++) {
      const claims = random.poisson(frequency * zone.frequency * risk());
      policies.push([id, year, 1, claims, zone.name]);
      for (let claim = 0; cost && claim < claims; claim++) costs.push([id, year, 1000 * zone.cost * cost()]);
    }
  }
  return { policies, costs };
}

export const constantRisk = (variance) => (random) => {
  const risk = random.gamma(1 / variance);
  return { risk: () => risk };
};

/** Log risk is an AR(1). */
export const fadingRisk = (variance, decay) => (random) => {
  const logVariance = Math.log1p(variance);
  let state = random.normal();
  const risk = () => {
    state = decay * state + Math.sqrt(1 - decay ** 2) * random.normal();
    return Math.exp(Math.sqrt(logVariance) * state - logVariance / 2);
  };
  return { risk };
};

export const gammaCosts = (d, delta) => (random) => {
  const effect = random.gamma(delta);
  return { ...constantRisk(0.5)(random), cost: () => random.gamma(d) / effect };
};

export const lognormalCosts = (between, within) => (random) => {
  const effect = Math.sqrt(between) * random.normal();
  return { ...constantRisk(0.5)(random), cost: () => Math.exp(effect + Math.sqrt(within) * random.normal()) };
};

export const jointEffects = (vnn, vcn, vcc, within) => (random) => {
  const ofFrequency = Math.sqrt(vnn) * random.normal();
  const ofCost = (vcn / vnn) * ofFrequency + Math.sqrt(vcc - vcn ** 2 / vnn) * random.normal();
  return {
    risk: () => Math.exp(ofFrequency - vnn / 2),
    cost: () => Math.exp(ofCost + Math.sqrt(within) * random.normal()),
  };
};
