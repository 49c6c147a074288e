import { GET } from "./get.js";

export const countFormulas = { GET };
