import { COEFFS, EXTEND, FACTOR, SD } from "./age.js";
import { BUHLMANN } from "./buhlmann.js";
import { GAMMA, LOGNORMAL, PUREPREMIUM } from "./cost.js";
import { FIT } from "./fit.js";
import { REVELATION } from "./revelation.js";

export const credibilityFormulas = {
  COEFFS,
  FACTOR,
  SD,
  EXTEND,
  COST: { GAMMA, LOGNORMAL },
  PUREPREMIUM,
  FIT,
  REVELATION,
  BUHLMANN,
};
