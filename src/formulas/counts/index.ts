import { COMPARE } from "./compare.js";
import { COVARIANCE } from "./covariance.js";
import { FIT } from "./fit.js";
import { GET } from "./get.js";
import { MODEL } from "./given-model.js";
import { SEARCH } from "./search.js";
import { SIMULATE } from "./simulate.js";

export const countFormulas = { FIT, GET, SEARCH, COMPARE, MODEL, COVARIANCE, SIMULATE };
