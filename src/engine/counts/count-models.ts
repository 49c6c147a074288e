export type Family = "poisson" | "nb1" | "nb2";
export type RandomEffect = "gamma" | "beta";

export type CountModel =
  | { kind: "cross-section"; family: Family }
  | { kind: "panel"; effect: RandomEffect; discounts: boolean }
  | { kind: "score"; family: Family };

/** The ten models of Boucher and Pigeon. */
export const COUNT_MODELS = {
  poisson: { kind: "cross-section", family: "poisson" },
  nb1: { kind: "cross-section", family: "nb1" },
  nb2: { kind: "cross-section", family: "nb2" },
  mvnb: { kind: "panel", effect: "gamma", discounts: false },
  nbbeta: { kind: "panel", effect: "beta", discounts: false },
  "hf-mvnb": { kind: "panel", effect: "gamma", discounts: true },
  "hf-nbbeta": { kind: "panel", effect: "beta", discounts: true },
  "score-poisson": { kind: "score", family: "poisson" },
  "score-nb1": { kind: "score", family: "nb1" },
  "score-nb2": { kind: "score", family: "nb2" },
} as const satisfies Record<string, CountModel>;

export type CountModelName = keyof typeof COUNT_MODELS;
export const COUNT_MODEL_NAMES = Object.keys(COUNT_MODELS) as CountModelName[];

export function isCountModel(name: string): name is CountModelName {
  return Object.hasOwn(COUNT_MODELS, name);
}
