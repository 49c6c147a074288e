// The figures that the four papers print, with the formulas that give ours. `within` is in the figures' own unit.
import { evaluate, writtenLike } from "./formula-text.js";

const NAMES = {
  claims: "{0;1;2;3;4;5}",
  counts: "{102435;8804;714;65;12;1}",
  scale: 'BMS.SCALE(6, "top", 1, 0)',
  risk: "{0.068,0.933;0.446,0.067}",
  rho: "{0.632;0.485;0.462;0.436;0.36;0.348}",
};
const years = (count) => `SEQUENCE(${count}, 1, 0.09, 0)`;
const fitOf = (family) => `BMS.GET(BMS.RISK(claims, counts, ${family}), "chi square")`;
const relativities = (settings) => `BMS.RELATIVITIES(scale, risk${settings && `, "${settings}"`})`;
const joint = (history) => `CRED.PUREPREMIUM(${history}, 0.4416, 0.01314, 0.16624, 0.861)`;
const SIMULATED = { within: 0.002, note: "The paper simulated it." };

const PAPERS = {
  "Denuit and Dhaene (2000)": [
    ["Table 2.1, chi square, Poisson", fitOf('"poisson"'), "365.67"],
    ["Table 2.1, chi square, three points", fitOf('"npmle"'), "1.25"],
    ["Table 2.1, chi square, two points", fitOf('"npmle", 2'), "3.78"],
    ["Table 2.1, chi square, negative binomial", fitOf('"gamma"'), "8.18"],
    [
      "Table 2.1, shape",
      'BMS.GET(BMS.RISK(claims, counts), "shape")',
      "1.0255",
      { within: 0.012, note: "The printed value is not the maximum." },
    ],
    ["Table 4.1, Norberg", relativities(""), "{0.772;1.052;1.183;1.360;1.588;1.871}"],
    [
      "Table 4.1, eta 75%",
      relativities("eta=75%"),
      "{0.804;1.039;1.152;1.305;1.501;1.762}",
      { within: 0.006, note: "1.501 is a misprint." },
    ],
    [
      "Table 4.1, eta 50%",
      relativities("eta=50%"),
      "{0.851;1.028;1.119;1.243;1.411;1.628}",
      { within: 0.011, note: "0.851 is a misprint." },
    ],
    ["Table 4.1, eta 25%", relativities("eta=25%"), "{0.888;1.017;1.080;1.168;1.288;1.448}"],
    ["Table 4.1, linear", relativities("shape=linear"), "{0.773;0.985;1.197;1.409;1.620;1.832}"],
    ["Table 4.1, linear, eta 75%", relativities("shape=linear; eta=75%"), "{0.803;0.987;1.170;1.354;1.537;1.720}"],
    ["Table 4.1, linear, eta 50%", relativities("shape=linear; eta=50%"), "{0.840;0.989;1.139;1.289;1.438;1.588}"],
    ["Table 4.1, linear, eta 25%", relativities("shape=linear; eta=25%"), "{0.887;0.992;1.098;1.204;1.310;1.415}"],
  ],
  "Boucher and Pigeon": [
    [
      "Section 4.4, the top level's relativity",
      'BMS.GET(BMS.MODEL("model=score-nb1; levels=11; jump=6; entry=1; delta=0.12; tau=0.062; lambda=0.095"), "relativity", 11)',
      "2.20",
      { note: "Its data are private, so Tables 3 to 8 cannot be reproduced." },
    ],
  ],
  "Pinquet, Guillén and Bolancé (2001)": [
    [
      "Table 2, six years",
      `CRED.COEFFS(${years(6)}, 1.269, rho)`,
      "{0.0266;0.0268;0.0346;0.0371;0.0394;0.0565}",
      { within: 0.00015 },
    ],
    ["Table 3, static, year 2", "CRED.FACTOR({1,0}, 0.09, 0.779)", "1.560"],
    ["Table 3, dynamic, year 2", "CRED.FACTOR({1,0}, 0.09, 1.269, rho)", "1.400"],
    ["Table 3, dynamic, year 6", "CRED.FACTOR({1,0,0,0,0,0}, 0.09, 1.269, rho)", "1.075"],
    ["Table 4, static, 40 years", `SUM(CRED.COEFFS(${years(40)}, 0.779))`, "0.737"],
    ["Table 4, dynamic, 40 years", `SUM(CRED.COEFFS(${years(40)}, 1.269, rho))`, "0.341"],
    ["Table 5, static, 40 years", `CRED.SD(${years(40)}, 0.779)`, "0.758"],
    ["Table 5, dynamic, 40 years", `CRED.SD(${years(40)}, 1.269, rho)`, "0.399"],
  ],
  "Pinquet (1997)": [
    ["Section 2.6.2, a claim of half the expected cost", "CRED.COST.GAMMA(0.5, 1.45)", "0.796"],
    ["Section 2.6.2, of twice", "CRED.COST.GAMMA(2, 1.45)", "1.408"],
    ["Section 2.7.2, of half", "CRED.COST.LOGNORMAL(-0.693147, 0.172, 0.855)", "0.878"],
    ["Section 2.7.2, of twice", "CRED.COST.LOGNORMAL(0.693147, 0.172, 0.855)", "1.107"],
    ["Tables 3 and 4, premium 0.1, no claim", joint("0.1, 0, 0"), "{0.949,0.999,0.947}", SIMULATED],
    ["Tables 3 and 4, premium 2, no claim", joint("2, 0, 0"), "{0.564,0.985,0.553}", SIMULATED],
    ["Table 5, premium 0.05, residual -1", joint("0.05, 1, -1"), "{1.474,0.848,1.246}", SIMULATED],
    ["Table 5, premium 2, residual 1", joint("2, 1, 1"), "{0.746,1.154,0.854}", SIMULATED],
  ],
};

/** Each paper's figures, with our value. `product` holds BMS and CRED. */
export function paperFigures(product) {
  const scope = {
    ...product,
    ...Object.fromEntries(Object.entries(NAMES).map(([name, formula]) => [name, evaluate(formula, product)])),
  };
  return Object.entries(PAPERS).map(([paper, rows]) => ({
    paper,
    figures: rows.map(([title, formula, printed, more]) => ({
      title,
      formula,
      printed,
      ours: evaluate(formula, scope),
      ...more,
    })),
  }));
}

export function figuresPage(product) {
  const plain = (constant) => constant.replace(/[{}]/g, "").replace(/[,;]/g, " ");
  const table = ({ paper, figures }) => [
    `## ${paper}\n`,
    "| Figure | Printed | Ours | Formula | Note |",
    "| --- | --- | --- | --- | --- |",
    ...figures.map(
      ({ title, formula, printed, ours, note = "" }) =>
        `| ${title} | ${plain(printed)} | ${plain(writtenLike(ours, printed))} | \`${formula}\` | ${note} |`,
    ),
    "",
  ];
  return [
    "<!-- Written by npm run reference, from scripts/paper-figures.js. -->\n",
    "# The papers' figures beside ours\n",
    "Percentages are shown as fractions. The formulas use these names:\n",
    "```excel",
    ...Object.entries(NAMES).map(([name, formula]) => `${name} := ${formula}`),
    "```\n",
    ...paperFigures(product).flatMap(table),
  ].join("\n");
}
