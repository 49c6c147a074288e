import { panelCovariances } from "../panel/panel-covariance.js";
import { atFrequency, type PanelParameters } from "../panel/panel-parameters.js";
import { type ScoreChain, scoreCovariances } from "../score/score-chain.js";
import { nextLevel } from "../score/structure.js";
import type { Draws } from "./draws.js";
import type { Family } from "./families.js";

/** How a count model's claims arise, given each row's lambda. */
export interface CountLaw {
  /** The covariance of counts at lags 1 to `lags`. `start` is a claim score's level, or a panel model's period. */
  covariances: (lambda: number, lags: number, start?: number) => Float64Array;
  /** The highest `start`, where the law has one. */
  lastStart?: number;
  /** One new policyholder's claims, a period for each lambda, each drawn given those before it. */
  simulate: (lambdas: readonly number[], draws: Draws) => number[];
}

export function crossSectionLaw(family: Family, tau: number): CountLaw {
  return {
    covariances: (_, lags) => new Float64Array(lags),
    simulate: (lambdas, draws) => lambdas.map((lambda) => draws.count(lambda, family.spread(lambda, tau))),
  };
}

export function scoreLaw(chain: ScoreChain): CountLaw {
  const { structure, family, tau, relativities } = chain;
  return {
    covariances: (lambda, lags, start = structure.entry) => scoreCovariances(chain, lambda, start, lags),
    lastStart: structure.levels,
    simulate: (lambdas, draws) => {
      let level = structure.entry;
      return lambdas.map((lambda) => {
        const mean = lambda * relativities[level - 1];
        const claims = draws.count(mean, family.spread(mean, tau));
        level = nextLevel(level, claims, structure);
        return claims;
      });
    },
  };
}

export function panelLaw(parameters: PanelParameters): CountLaw {
  const { effect, nu } = parameters;
  return {
    covariances: (lambda, lags, start = 1) => panelCovariances(atFrequency(parameters, lambda), lambda, start, lags),
    simulate: (lambdas, draws) => {
      let { a, b } = atFrequency(parameters, lambdas[0]);
      return lambdas.map((lambda) => {
        // NB-Beta is Poisson with mean Gamma(lambda) (1 - p) / p, and (1 - p) / p is Gamma(b) / Gamma(a).
        const claims = draws.poisson(
          draws.gamma(b) * (effect === "gamma" ? lambda / a : draws.gamma(lambda) / draws.gamma(a)),
        );
        a = nu * (a + lambda);
        b = nu * (b + claims);
        return claims;
      });
    },
  };
}
