import { randomGamma, randomLcg, randomNormal, randomPoisson } from "d3-random";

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

  /** A count whose variance is mean (1 + spread). */
  count(mean: number, spread: number): number {
    return this.poisson(spread === 0 || mean === 0 ? mean : spread * this.gamma(mean / spread));
  }
}
