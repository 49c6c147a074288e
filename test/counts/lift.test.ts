import { describe, expect, test } from "vitest";
import { examplePolicies } from "../../src/formulas/examples.js";
import { BMS } from "../../src/formulas/index.js";
import { column } from "../result-tables.js";
import { expectNear } from "../scales/helpers.js";

const noteOf = (...args) => column(BMS.LIFT(...args), "Note")[0];

describe("a double lift", () => {
  // The model charges 1 in zone A and 3 in zone B. The other premiums add up to 100 times its total.
  const data = [
    ["Zone", "Claims", "Theirs"],
    ["A", 0, 50],
    ["B", 5, 400],
    ["A", 2, 250],
    ["B", 1, 100],
  ];
  const model = BMS.FIT(data, "claims=Claims; factors=Zone");
  const theirs = data.map((row) => [row[2]]);
  const result = BMS.LIFT(model, data, 2, "theirs");
  const figures = (table) => table.map((row) => row.toSpliced(6, 1));
  const withPremium = (row, cell) => data.with(row, data[row].with(2, cell));

  test("groups the rows by the ratio of the premiums", () => {
    expect(result[0].slice(0, 7)).toEqual(BMS.LIFT(model, data)[0]);
    // Worked by hand. The ratios are 2, 0.75, 0.4 and 3. Claims by their rank are 0, 1, 2, 5, so their Gini is 1 - 2 x 8 / 32.
    expectNear(
      figures(result).slice(1),
      [
        [1, 2, 7, 3.5, 2, 0.25, 3.25, 4 / 6.5, 0.5],
        [2, 2, 1, 0.5, 2, "", 0.75, 4 / 1.5, ""],
      ],
      1e-8,
    );
    expect(column(result, "Note")[0]).toMatch(/multiplied by 0.01 to have the model's total/);
  });

  test("takes a range that lines up with the data, with or without its header", () => {
    for (const range of [theirs, theirs.slice(1), theirs.with(0, [""])])
      expect(BMS.LIFT(model, data, 2, range)).toEqual(result);
    const framed = [["Motor", "", ""], ...data, ["Total", 8, 800], ["", "", ""]];
    const beside = framed.map((row) => [row[2]]);
    for (const range of [beside, beside.slice(1), beside.slice(2), beside.slice(2, -1)])
      expect(figures(BMS.LIFT(model, framed, 2, range))).toEqual(figures(result));
  });

  test("follows the rows of a model that reorders them", () => {
    const policies = examplePolicies();
    const shuffled = [policies[0], ...policies.slice(1).reverse()];
    const panel = BMS.FIT(
      policies,
      "model=mvnb; claims=Claims; exposure=Exposure; id=Policy; period=Year; factors=Zone",
    );
    const own = BMS.LIFT(
      panel,
      shuffled,
      4,
      column(BMS.PREDICT(panel, shuffled), "Premium").map((premium) => [7 * premium]),
    );
    expectNear(column(own, "Fitted over other"), [1, 1, 1, 1], 1e-12);
    expectNear(column(own, "Other Gini")[0], column(BMS.LIFT(panel, policies), "Gini")[0], 1e-6);
  });

  test("cuts a premium with its exposure, where a negative row is netted against it", () => {
    const rows = [
      ["Id", "Years", "Claims", "Theirs"],
      [1, 1, 1, 100],
      [1, -0.5, 0, -50],
      [2, 1, 2, 100],
    ];
    const flat = BMS.FIT(rows, "claims=Claims; exposure=Years; id=Id");
    expectNear(column(BMS.LIFT(flat, rows, 2, "Theirs"), "Fitted over other"), [1, 1], 1e-12);
  });

  test("counts blank and zero premiums, and leaves their rows out on both sides", () => {
    const gaps = [...data, ["A", 9, ""], ["B", 9, 0], ["B", 9, 0]];
    expect(figures(BMS.LIFT(model, gaps, 2, "Theirs"))).toEqual(figures(result));
    expect(noteOf(model, gaps, 2, "Theirs")).toMatch(
      /is blank: 1 row\..*is 0: 2 rows\.|is 0: 2 rows\..*is blank: 1 row\./,
    );
  });

  test.each([
    [withPremium(2, -4), "Theirs", /Theirs, row 3: -4 is not a premium/],
    [withPremium(2, "#N/A"), "Theirs", /Theirs, row 3: the cell holds the error/],
    [data, theirs.with(3, ["dear"]), /against, row 4: "dear" is not a premium/],
    [data, "Their", /Theirs/],
    [data, theirs.slice(0, -1), /3 cells beneath its header, and data has 4 rows/],
    [data, [...theirs.slice(1), [5]], /5 cells, and data has 4 rows/],
    [data, data, /several columns/],
    [data, theirs.map(() => [""]), /no row .* has a premium above 0/],
  ])("refuses bad premiums %#", (rows, against, message) => {
    expect(() => BMS.LIFT(model, rows, 2, against)).toThrow(message);
  });
});

describe("the note on the sample", () => {
  const policies = examplePolicies();
  const year = policies[0].indexOf("Year");
  const last = Math.max(...column(policies, "Year"));
  const rowsWhere = (keeps) => policies.filter((row, index) => index === 0 || keeps(row[year]));
  const [early, late] = [rowsWhere((own) => own < last), rowsWhere((own) => own === last)];
  const TARIFF = "claims=Claims; exposure=Exposure; id=Policy; period=Year; factors=Zone; numeric=Age";

  test.each(["model=poisson", "model=mvnb; offset=Exposure", "tariff=auto"])(
    "knows the fitted rows, in any order, with %s",
    (more) => {
      const model = BMS.FIT(policies, `${TARIFF}; ${more}`);
      expect(noteOf(model, [policies[0], ...policies.slice(1).reverse()])).toMatch(/^In sample/);
    },
  );

  test("claims nothing of fewer rows, fitted or new, and little of more", () => {
    const model = BMS.FIT(early, TARIFF);
    for (const rows of [late, early.slice(0, 500)]) expect(noteOf(model, rows)).toMatch(/^Not known/);
    const exposureOf = (rows) => column(rows, "Exposure").reduce((sum, value) => sum + value);
    const share = Number(((100 * exposureOf(early)) / exposureOf(policies)).toPrecision(3));
    expect(noteOf(model, policies)).toMatch(new RegExp(`^Not all in sample.*at most ${share}%`));
    expect(noteOf(BMS.MODEL("model=poisson; lambda=0.1"), policies)).toMatch(/^Not known.*records no fitted rows/);
  });

  test("is not misled by equal totals", () => {
    const rows = (inA, inB) => [
      ["Zone", "Claims"],
      ["A", inA],
      ["B", inB],
    ];
    expect(noteOf(BMS.FIT(rows(1, 3), "claims=Claims; factors=Zone"), rows(2, 2))).toMatch(/^Not known/);
  });

  test("follows a holdout", () => {
    const byYear = BMS.FIT(policies, `${TARIFF}; holdout=Year:${last}`);
    expect(noteOf(byYear, late)).toMatch(/^Out of sample/);
    expect(noteOf(byYear, early)).toMatch(/^In sample/);
    expect(noteOf(byYear, policies)).toMatch(/^Partly in sample/);
    expect(
      noteOf(
        byYear,
        late.map((row) => row.toSpliced(year, 1)),
      ),
    ).toMatch(/^Not known/);
    const lateOnly = policies.map((row, index) => [index > 0 && row[year] === last ? 100 : ""]);
    expect(noteOf(byYear, policies, 5, lateOnly)).toMatch(/^Out of sample/);
    const byShare = BMS.FIT(policies, `${TARIFF}; holdout=30%`);
    expect(noteOf(byShare, policies)).toMatch(/^Partly in sample: .* (69|70)(\.\d)?%/);
    expect(noteOf(byShare, late)).toMatch(/^Not known/);
  });
});
