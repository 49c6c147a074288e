import type { CountData } from "../../engine/counts/count-fit.js";
import { ageMoments, type AgeMoments } from "../../engine/credibility/age-moments.js";
import { longestLag } from "../../engine/credibility/age-panel.js";
import type { Panel, PanelPortfolio } from "../../engine/portfolio/portfolio.js";
import { checkLimit, LIMITS } from "../../tables/limits.js";

export function checkedLongestLag(panel: Panel): number {
  const longest = longestLag(panel);
  const wayOut = "Check the period column, and set period type=date if it holds dates.";
  checkLimit(longest, LIMITS.lags, "periods between a policyholder's first and last", wayOut);
  return longest;
}

export function momentsOf(data: CountData, premiums: Float64Array): AgeMoments {
  const portfolio = data.portfolio as PanelPortfolio;
  return ageMoments(portfolio, premiums, checkedLongestLag(portfolio.panel));
}
