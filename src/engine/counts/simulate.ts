import { randomGamma, randomLcg, randomNormal, randomPoisson } from "d3-random";
import { nextLevel } from "../score/structure.js";
import type { CountLaw } from "./count-law.js";
import type { Family } from "./count-models.js";

/** Seeded random draws. */
export class Draws {
  readonly uniform: () => number;
  readonly normal: () => number;
  private readonly gammaOf: typeof randomGamma;
  private readonly poissonOf: typeof randomPoisson;

  constructor(seed: number) {
    // Neighbouring seeds of a linear congruential generator give related streams, so the seed is scrambled first.
    const scrambled = Math.imul(seed ^ (seed >>> 15) ^ 0x5bd1e995, 0x9e3779b1);
    const source = randomLcg((Math.imul(scrambled ^ (scrambled >>> 13), 0x85ebca6b) >>> 0) / 2 ** 32);
    this.uniform = source;
    this.normal = randomNormal.source(source)();
    this.gammaOf = randomGamma.source(source);
    this.poissonOf = randomPoisson.source(source);
  }

  /** With scale 1. */
  gamma(shape: number): number {
    return shape > 0 && shape < Infinity ? this.gammaOf(shape)() : shape;
  }

  /** Infinity for a mean beyond any count. */
  poisson(mean: number): number {
    return mean < 1e12 ? this.poissonOf(mean)() : Infinity;
  }

  count(family: Family, mean: number, tau: number): number {
    if (family === "poisson" || tau === 0 || mean === 0) return this.poisson(mean);
    const scale = family === "nb1" ? tau : tau * mean;
    return this.poisson(scale * this.gamma(mean / scale));
  }
}

/** One new policyholder's claims, a period for each lambda, each drawn given those before it. */
export function simulateClaims(law: CountLaw, lambdas: readonly number[], draws: Draws): number[] {
  if (law.kind === "cross-section") return lambdas.map((lambda) => draws.count(law.family, lambda, law.tau));
  if (law.kind === "score") {
    let level = law.structure.entry;
    return lambdas.map((lambda) => {
      const claims = draws.count(law.family, lambda * law.relativities[level - 1], law.tau);
      level = nextLevel(level, claims, law.structure);
      return claims;
    });
  }
  let { a, b } = law;
  return lambdas.map((lambda) => {
    // NB-Beta is Poisson with mean Gamma(lambda) (1 - p) / p, and (1 - p) / p is Gamma(b) / Gamma(a).
    const claims = draws.poisson(
      draws.gamma(b) * (law.effect === "gamma" ? lambda / a : draws.gamma(lambda) / draws.gamma(a)),
    );
    a = law.nu * (a + lambda);
    b = law.nu * (b + claims);
    return claims;
  });
}
