import { EXPERIENCE } from "./experience.js";

export const recordFormulas = { EXPERIENCE };
