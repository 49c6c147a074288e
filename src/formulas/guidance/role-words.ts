import type { Doubt, Role } from "./roles.js";

export const ROLE_WORDS: Readonly<Record<Role, [label: string, meaning: string]>> = {
  claims: ["Claim count", "The number of claims in the row."],
  cost: ["Total cost", "What the row's claims cost in all."],
  exposure: ["Exposure", "The years insured. Without it, each row counts as one year."],
  id: ["Policyholder", "Links the rows of one policyholder. Several columns can make up the key."],
  period: ["Period", "The year or date that puts a policyholder's rows in order."],
  start: ["Cover start", "The day on which the row's cover starts, where another column is the period."],
  end: ["Cover end", "The day on which the row's cover ends."],
  factor: ["Factor", "A rating column with one relativity for each level."],
  numeric: ["Numeric", "A rating column whose effect is a curve, or in a plain tariff one relativity for each unit."],
  offset: ["Fixed relativity", "A relativity that is applied as it stands, not estimated."],
  past: ["Earlier claims", "Claim counts 1, 2… years before the first period, one column a year."],
  experience: ["Years driven", "How long the policyholder had driven before the row."],
  ignore: ["Not used", "The column plays no part."],
};

export interface Question {
  text: string;
  /** The guess is first. Each gives one column one role. */
  answers: { label: string; hint?: string; header: string; role: Role }[];
}

/** A doubt as the pane asks it, and the command line reports it. */
export function questionOf(doubt: Doubt): Question {
  if ("header" in doubt) {
    const { header, roles } = doubt;
    const answers = roles.map((role) => ({ label: ROLE_WORDS[role][0], hint: ROLE_WORDS[role][1], header, role }));
    return { text: `What is ${header}?`, answers };
  }
  const { role, headers } = doubt;
  return {
    text: `Which column is the ${ROLE_WORDS[role][0].toLowerCase()}?`,
    answers: headers.map((header) => ({ label: header, header, role })),
  };
}
