import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { evaluate, formulasIn, writtenLike } from "../../scripts/formula-text.js";
import { docFiles } from "../../scripts/help.js";
import { figuresPage, paperFigures } from "../../scripts/paper-figures.js";
import { fromRoot } from "../../scripts/paths.js";
import { exampleClaims, examplePolicies } from "../../src/formulas/examples.js";
import { BMS, CRED } from "../../src/formulas/index.js";

const textOf = (file) => readFileSync(fromRoot(file), "utf8").replaceAll("\r\n", "\n");
const pages = [
  "README.md",
  ...docFiles()
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];

test.each(pages.filter((page) => formulasIn(textOf(page)).length > 0))(
  "every formula of %s runs, and gives what the page shows",
  (page) => {
    const scope = { BMS, CRED, Policies: examplePolicies(), Claims: exampleClaims() };
    for (const { name, formula, shown } of formulasIn(textOf(page))) {
      const value = evaluate(formula, scope);
      expect(
        [value].flat(2).filter((cell) => typeof cell !== "string" && !Number.isFinite(cell)),
        formula,
      ).toEqual([]);
      if (shown)
        expect
          .soft(writtenLike(value, shown), formula)
          .toBe(shown.replace(/([,;]) +(?=(?:[^"]*"[^"]*")*[^"]*$)/g, "$1"));
      if (name) scope[name] = value;
    }
  },
);

test("no page prints a whole formula outside the blocks that are run", () => {
  const loose = pages.filter((page) => /=(BMS|CRED)\.[A-Z.]+\([^…]/.test(textOf(page).replace(/```excel.*?```/gs, "")));
  expect(loose).toEqual([]);
});

test("the papers' figures are ours, to the digits printed or for a stated reason", () => {
  for (const { title, printed, ours, within = 0.7 * 10 ** -/\.(\d+)/.exec(printed)[1].length } of paperFigures({
    BMS,
    CRED,
  }).flatMap(({ figures }) => figures)) {
    const gaps = [evaluate(printed, {})].flat(2).map((figure, index) => Math.abs(figure - [ours].flat(2)[index]));
    expect(Math.max(...gaps), title).toBeLessThanOrEqual(within);
  }
});

test("the page of the papers' figures is current: npm run reference writes it", () => {
  expect(textOf("docs/methods/figures.md")).toBe(figuresPage({ BMS, CRED }));
});
