// What the pane runs in its worker besides the formulas. Each is `work.guidance.<name>` there. Export functions only.
export { exampleClaims, examplePolicies } from "../examples.js";
export { checkPortfolio } from "./check.js";
export { summariseSearch } from "./claim-score.js";
export { guessClaimColumns } from "./extract/claim-columns.js";
export { prepareExtract, proposeValuationDate, reportOfExtract } from "./extract/prepare-extract.js";
export { firstReleaseRoles } from "./first-release-roles.js";
export { profileData } from "./profile.js";
export { recommendModel } from "./recommend.js";
export { explainPolicy } from "./pricing/explain.js";
export { priceRows } from "./pricing/price-rows.js";
export { pricedRows, summarisePricing } from "./pricing/summary.js";
export { exampleCounts, fitCounts } from "./scale/counts.js";
export { designByLevel, judgeDesign, measureToday } from "./scale/review.js";
export { claimScoreScale, describeScale } from "./scale/rules.js";
export { remainingRisk, tariffRisk } from "./scale/tariff.js";
export { weighHistory } from "./age.js";
export { costExamples } from "./cost.js";
export { fitWithNotes } from "../fit-model.js";
