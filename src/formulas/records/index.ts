import { EXPERIENCE } from "./experience.js";
import { SETTINGS } from "./guessed-settings.js";

export const recordFormulas = { EXPERIENCE, SETTINGS };
