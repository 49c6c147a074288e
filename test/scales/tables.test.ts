import { describe, expect, test } from "vitest";
import { notesOf } from "../result-tables.js";
import { blanksAsZeros, BMS, CLAIMS, column, expectNear, overtyped, PAPER_RISK, POLICIES } from "./helpers.js";

const SCALE = BMS.SCALE(4, 2);
const priced = (risk) => BMS.RELATIVITIES(SCALE, risk);

describe("scales", () => {
  test("a rule is written out until every level leads to the top", () => {
    expect(SCALE).toEqual([
      ["Level", 0, 1, "2+"],
      [1, 1, 3, 4],
      [2, 1, 4, 4],
      [3, 2, 4, 4],
      [4, 3, 4, 4],
    ]);
    expect(BMS.SCALE(3, "Top", 2, -1)).toEqual([
      ["Level", 0, "1+"],
      [-1, -1, 1],
      [0, -1, 1],
      [1, -1, 1],
    ]);
  });

  // From each scale's published rule: the levels after a clean year, one claim and two, and the entry level's premium.
  test.each([
    ["belgium", 3, [2, 7, 12], 11, 0.85],
    ["switzerland", 3, [2, 7, 11], 9, 1],
    ["italy", 3, [2, 5, 8], 14, ""],
    ["taiwan", 3, [2, 6, 9], 4, 1],
    ["brazil", 3, [2, 4, 5], 7, 1],
    ["malaysia", 3, [2, 6, 6], 6, 1],
    ["singapore", 2, [1, 5, 6], 6, 1],
    ["Hong Kong", 1, [1, 4, 6], 6, 1],
    ["uk", 1, [1, 3, 5], 5, 1],
  ])("the preset %s", (name, from, to, entry, premium) => {
    const scale = BMS.PRESET(name);
    expect([0, 1, 2].flatMap((claims) => BMS.LEVEL(scale, claims, from)[0])).toEqual(to);
    expect(scale.filter((row) => row.at(-1) === "x").map((row) => [row[0], row.at(-2)])).toEqual([[entry, premium]]);
    expect(
      BMS.DESIGN(
        blanksAsZeros(scale).map((row) => [...row, 0]),
        PAPER_RISK,
      ),
    ).toEqual(BMS.DESIGN(scale, PAPER_RISK));
  });

  test("a history runs down a column or along each row, and a blank period moves no level", () => {
    const scale = [
      ["Class", "Entry", "No claim", "Claims"],
      ["Start", "yes", "good", "start"],
      [" Good", "", "Best", "Start"],
      ["Best", "no", "Best", "Good"],
    ];
    expect(BMS.LEVEL(scale, column([0, null, 0, 7]))).toEqual(column(["Good", "", "Best", "Good"]));
    expect(
      BMS.LEVEL(scale, [
        [0, 0],
        [1, 0],
      ]),
    ).toEqual([
      ["Good", "Best"],
      ["Start", "Good"],
    ]);
  });

  test("a last row of zeros is a level if a rule leads to it", () => {
    const scale = [
      ["Level", 0, ">0"],
      [1, 0, 1],
      [0, 0, 0],
    ];
    expect(BMS.DISTRIBUTION(blanksAsZeros(scale), 0.1)).toEqual([[0], [1]]);
  });
});

describe("ranges as people select them", () => {
  test("counts may have headers, text numbers, blank or zero rows below, and come as a row", () => {
    const plain = BMS.RISK(CLAIMS, POLICIES);
    expect(BMS.RISK([["Claims"], ...CLAIMS, [null]], [["Policies"], ["102 435"], ...POLICIES.slice(1), [""]])).toEqual(
      plain,
    );
    expect(BMS.RISK([["Claims"], ...CLAIMS], POLICIES)).toEqual(plain);
    expect(BMS.RISK(blanksAsZeros(CLAIMS), blanksAsZeros(POLICIES))).toEqual(plain);
    expect(BMS.RISK([CLAIMS.flat()], [POLICIES.flat()])).toEqual(plain);
    expectNear(BMS.GET(BMS.RISK(CLAIMS, POLICIES, null, null, 2), "mean"), BMS.GET(plain, "mean") / 2, 1e-15);
  });

  test("a priced column has a header and empty text beside what is not data", () => {
    const risk = BMS.GAMMA(
      column(["", "Frequency", 0.1, "", 0.3, 0.1, ""]),
      1,
      column(["", "Exposure", 1, "", 2, 0.5, 3.5]),
    );
    expect(priced(risk)).toEqual(priced(BMS.GAMMA([0.1, 0.3], 1, [1.5, 2])));
    expect(notesOf(risk)).toMatch(/1 row with no frequency/);
  });

  test("two columns of points may have headers, either way round, and any total weight", () => {
    expectNear(
      priced([
        ["Frequency", "Weight"],
        [0.068, 933],
        [0.446, 67],
        [0, 0],
      ]),
      priced(PAPER_RISK),
      1e-14,
    );
    expectNear(
      priced([
        ["Weight", "Frequency"],
        [933, 0.068],
        [67, 0.446],
      ]),
      priced(PAPER_RISK),
      1e-14,
    );
  });
});

describe("a risk table pasted as values", () => {
  const gamma = BMS.GAMMA(0.1, 0.5);
  const mixture = BMS.RISK(CLAIMS, POLICIES, "npmle");

  test.each([
    ["mean", null, 0.2, BMS.GAMMA(0.2, 0.5)],
    ["frequency", 1, 0.2, BMS.GAMMA(0.2, 0.5)],
    ["relative variance", null, 2, BMS.GAMMA(0.1, 2)],
    ["shape", null, 4, BMS.GAMMA(0.1, 0.25)],
    ["variance", null, 0.03, BMS.GAMMA(0.1, 3)],
    ["variance", null, 0, 0.1],
  ])("follows an overtyped %s", (name, level, value, same) => {
    expectNear(priced(overtyped(gamma, name, level, value)), priced(same), 1e-12);
  });

  test("follows a mixture's overtyped points", () => {
    const edits = [
      ["weight", 1, 0],
      ["frequency", 2, 0.068],
      ["weight", 2, 0.933],
      ["frequency", 3, 0.446],
      ["weight", 3, 0.067],
    ];
    expectNear(priced(edits.reduce((table, edit) => overtyped(table, ...edit), mixture)), priced(PAPER_RISK), 1e-14);
  });

  test("refuses figures that disagree, or that cannot take effect", () => {
    expect(() => priced(overtyped(overtyped(gamma, "shape", null, 4), "relative variance", null, 2))).toThrow(
      /disagree/,
    );
    expect(() => priced(overtyped(mixture, "variance", null, 1))).toThrow(/follows from its points/);
    expect(() => priced(mixture.slice(0, 11))).toThrow(/whole table/);
  });

  test("survives blanks passed as zeros, 15 digits, and the loss of its last columns", () => {
    for (const risk of [gamma, mixture, BMS.RISK(CLAIMS, POLICIES, "poisson")]) {
      const rounded = risk.map((row) =>
        row.with(3, typeof row[3] === "number" ? Number(row[3].toPrecision(15)) : row[3]),
      );
      for (const copy of [blanksAsZeros(risk), rounded, risk.map((row) => row.slice(0, 4))])
        expectNear(priced(copy), priced(risk), 1e-12);
    }
  });
});

describe("a design table", () => {
  const scale = BMS.SCALE(4, 2, 1, 0);
  const design = BMS.DESIGN(scale, PAPER_RISK, "eta=0.5; entry=2");
  const relativities = BMS.RELATIVITIES(scale, PAPER_RISK, "eta=0.5").flat();
  const measured = (...args) => BMS.METRICS(args[0], PAPER_RISK, args[1], "entry=2");

  test("serves as premiums and as a scale, with blanks as zeros too", () => {
    for (const table of [design, blanksAsZeros(design)]) {
      expect(measured(scale, table)).toEqual(measured(scale, relativities));
      expect(measured(table)).toEqual(measured(scale, relativities));
      expect(BMS.LEVEL(table, [[0, 0, 1]])).toEqual([[1, 0, 2]]);
    }
    expect(BMS.GET(design, "relativity", 0, "Relative to entry")).toBe(relativities[0] / relativities[2]);
  });

  test("follows a relativity overtyped in either form, and refuses an overtyped c", () => {
    expect(measured(overtyped(design, "relativity", 3, 2))).toEqual(measured(scale, relativities.with(3, 2)));
    const doubled = overtyped(design, "relativity", 3, 2, "Relative to entry");
    expect(measured(doubled)).toEqual(measured(scale, relativities.with(3, 2 * relativities[2])));
    expect(() => measured(overtyped(doubled, "relativity", 3, 9))).toThrow(/disagree/);
    expect(() => measured(overtyped(design, "c", null, 9))).toThrow(/c was overtyped/);
  });

  test("keeps labels that hold its own separators", () => {
    const odd = [
      ["Level", 0, "1+"],
      ['a;"b"', 'a;"b"', "=1"],
      ["=1", 'a;"b"', "=1"],
    ];
    expect(
      BMS.LEVEL(
        BMS.DESIGN(odd, 0.1, [
          ["entry", "=1"],
          ["c", 1],
        ]),
        [[0, 1]],
      ),
    ).toEqual([['a;"b"', "=1"]]);
  });

  test("warns when a free scale is not monotone, whichever way its rows run", () => {
    // Level 3 holds only newcomers, who are better risks than those whom claims put in level 2.
    const rules = [
      ["Level", 0, "1+"],
      [1, 1, 2],
      [2, 1, 2],
      [3, 2, 2],
    ];
    for (const table of [rules, [rules[0], ...rules.slice(1).reverse()]]) {
      expect(notesOf(BMS.DESIGN(table, PAPER_RISK, "entry=3; horizon=15"))).toMatch(/not monotone.*: 3\./);
      expect(notesOf(BMS.DESIGN(table, PAPER_RISK))).not.toMatch(/monotone/);
    }
  });
});
