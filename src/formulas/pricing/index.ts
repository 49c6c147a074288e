import { LIFT } from "./lift.js";
import { ONEWAY } from "./one-way.js";
import { PREDICT } from "./predict.js";
import { PRICE } from "./price.js";

export const pricingFormulas = { PREDICT, PRICE, ONEWAY, LIFT };
