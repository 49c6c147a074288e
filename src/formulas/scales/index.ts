import { DISTRIBUTION, TRANSITION } from "./chain.js";
import { DESIGN, RELATIVITIES } from "./design.js";
import { METRICS, RETENTION } from "./judge.js";
import { GAMMA, GOF, RISK } from "./risk.js";
import { LEVEL, PRESET, SCALE } from "./rules.js";

export const scaleFormulas = {
  SCALE,
  PRESET,
  RISK,
  GOF,
  GAMMA,
  TRANSITION,
  DISTRIBUTION,
  RELATIVITIES,
  DESIGN,
  METRICS,
  RETENTION,
  LEVEL,
};
