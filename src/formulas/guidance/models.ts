export interface ModelDescription {
  /** Its name in settings. */
  model: string;
  label: string;
  /** What it assumes, in a line. */
  idea: string;
  usesHistory: boolean;
}

const described = (usesHistory: boolean, rows: [string, string, string][]): ModelDescription[] =>
  rows.map(([model, label, idea]) => ({ model, label, idea, usesHistory }));

/** The count models, simplest first. */
export const MODEL_DESCRIPTIONS: readonly ModelDescription[] = [
  ...described(false, [
    ["poisson", "Poisson", "The standard tariff: rating columns only."],
    ["nb2", "Negative binomial 2", "A tariff whose extra spread grows with the square of the mean."],
    ["nb1", "Negative binomial 1", "A tariff whose extra spread grows in step with the mean."],
  ]),
  ...described(true, [
    ["mvnb", "Lasting risk", "Each policyholder has a fixed hidden risk. All past claims count alike."],
    ["nbbeta", "Lasting risk, heavy tail", "The same, with room for very large counts."],
    ["hf-mvnb", "Fading risk", "Hidden risk drifts, so recent claims count for more."],
    ["hf-nbbeta", "Fading risk, heavy tail", "The same, with room for very large counts."],
    ["score-poisson", "Claim score, Poisson", "History is summed up in a bonus-malus level."],
    ["score-nb2", "Claim score, NB2", "A level, with the extra spread of NB2."],
    ["score-nb1", "Claim score, NB1", "A level, with the extra spread of NB1."],
  ]),
];

export function modelLabel(model: string): string {
  return MODEL_DESCRIPTIONS.find((known) => known.model === model)?.label ?? model;
}
