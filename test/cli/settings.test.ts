import { expect, it } from "vitest";
import { examplePolicies } from "../../src/formulas/examples.js";
import { checkPortfolio } from "../../src/formulas/guidance/index.js";
import { BMS, CRED } from "../../src/formulas/index.js";
import { bonusMalus, csvOf, scratchFolder, tableOf } from "./harness.js";

const { path, save } = scratchFolder();
const data = examplePolicies().map((row, at) =>
  at === 0 ? [...row, "Paid, total", "Set"] : [...row, Number(row[3]) * (700 + at), at % 3 ? "train" : "test"],
);
const BY_HAND = "claims=Claims; exposure=Exposure; id=Policy; period=Year; factors=Zone, Use; numeric=Age; tariff=auto";

it("settings writes the formula's guesses as a file that fit reads, and says what it left out", async () => {
  const policies = save("policies.csv", csvOf(data));
  const { stdout, stderr } = await bonusMalus(["settings", policies]);
  expect(tableOf(stdout)).toEqual(BMS.SETTINGS(data));
  expect(tableOf(stdout)).toContainEqual(["cost", '"Paid, total"']);
  expect(stderr).toBe("note: Set is left out. It splits the rows for training and testing.\n");
  for (const name of ["settings.csv", "settings.xlsx"]) {
    await bonusMalus(["settings", policies, "--out", path(name)]);
    const fit = await bonusMalus(["fit", policies, "--settings-file", path(name)]);
    expect(BMS.GET(tableOf(fit.stdout), "loglik")).toBe(BMS.GET(BMS.FIT(data, BMS.SETTINGS(data)), "loglik"));
  }
});

it("guessed settings serve a comparison, a credibility model and the pane's check as they are", () => {
  const guessed = BMS.SETTINGS(data);
  const models = ["models", "poisson, mvnb"];
  expect(BMS.COMPARE(data, [...guessed, models])).toEqual(BMS.COMPARE(data, `${BY_HAND}; ${models.join("=")}`));
  expect(BMS.GET(CRED.FIT(data, guessed), "intercept")).toBe(BMS.GET(CRED.FIT(data, BY_HAND), "intercept"));
  expect(checkPortfolio(data, guessed).totals.rows).toBe(1_140);
});
