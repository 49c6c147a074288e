import { holderCount, type Panel, type PanelPortfolio } from "../portfolio/portfolio.js";
import type { Correlogram } from "./correlogram.js";
import { CredibilityHistory } from "./linear-credibility.js";

/** The longest distance between two periods of one policyholder. */
export function longestLag(panel: Panel): number {
  const { holderStart, period } = panel;
  let longest = 0;
  for (let holder = 0; holder < holderCount(panel); holder++) {
    longest = Math.max(longest, period[holderStart[holder + 1] - 1] - period[holderStart[holder]]);
  }
  return longest;
}

/** Each row's coefficient, from its policyholder's earlier periods. */
export function ageCoefficients(
  portfolio: PanelPortfolio,
  premiums: Float64Array,
  correlogram: Correlogram,
): { coefficient: Float64Array; atFloor: Uint8Array } {
  const { panel, claims, size } = portfolio;
  const { holderStart, period } = panel;
  const [coefficient, atFloor] = [new Float64Array(size), new Uint8Array(size)];
  const history = new CredibilityHistory(correlogram, longestLag(panel) + 1);
  for (let holder = 0; holder < holderCount(panel); holder++) {
    history.clear();
    const end = holderStart[holder + 1];
    for (let row = holderStart[holder]; row < end;) {
      const current = period[row];
      const value = history.advance(current);
      let periodClaims = 0;
      let periodPremium = 0;
      for (; row < end && period[row] === current; row++) {
        coefficient[row] = value;
        if (history.atFloor) atFloor[row] = 1;
        if (!(premiums[row] > 0 && claims[row] >= 0)) continue;
        periodClaims += claims[row];
        periodPremium += premiums[row];
      }
      history.record(periodClaims, periodPremium);
    }
  }
  return { coefficient, atFloor };
}
