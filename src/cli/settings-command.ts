import { textsOf } from "../engine/notes.js";
import { profileData } from "../formulas/guidance/profile.js";
import { questionOf } from "../formulas/guidance/role-words.js";
import { settingsTable } from "../formulas/records/guessed-settings.js";
import { listed } from "../tables/wording.js";
import { loadData } from "./inputs.js";
import type { Job } from "./job.js";
import type { Result } from "./output.js";

export async function guessSettings(job: Job, path = "-"): Promise<Result> {
  const data = await loadData(await job.inputs.find(path, job.options.sheet), []);
  const profile = job.compute("Looking at the columns", () => profileData(data));
  const { columns, doubts, repeatedHeaders } = profile;
  const has = (wanted: string): boolean => columns.some(({ role }) => role === wanted);
  const wayOut = has("end") ? "The command prepare counts claims from a list." : "Add claims= yourself.";
  const notes = [
    ...textsOf(data.file?.notes ?? []),
    ...(has("claims") ? [] : [`No column looks like a claim count. ${wayOut}`]),
    ...repeatedHeaders.map((header) => `${header} is left out. Several columns have that header.`),
    ...columns.flatMap(({ header, role, reason }) => (role === "ignore" ? `${header} is left out. ${reason}` : [])),
    ...doubts.map(questionOf).map(({ text, answers: [guess, ...others] }) => {
      return `${text} The guess is "${guess.label}", but it may be ${listed(others.map(({ label }) => `"${label}"`))}.`;
    }),
  ];
  const rows = settingsTable(profile);
  return { title: "Settings", rows, rowCount: rows.length, remarks: notes.map((note) => `note: ${note}`) };
}
