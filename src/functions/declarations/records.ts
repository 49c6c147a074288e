import { tableFrom } from "../forward.js";

/**
 * Turns policy rows with start and end dates, and a list of claims or payments, into exposure, claim counts and cost. The result lines up with the policies.
 * @customfunction BMS.EXPERIENCE BMS.EXPERIENCE
 * @param policies A table with a header row, and a row for each stretch of cover.
 * @param settings The columns and the valuation date, such as "id=Policy; start=From; end=To; claim date=Date".
 * @param [claims] A table with a row for each claim or payment, under the same id headers.
 * @cancelable
 * @example =BMS.EXPERIENCE({"Policy","From","To";"A","2023-01-01","2023-12-31";"B","2023-07-01","2024-06-30"}, "id=Policy; start=From; end=To; claim date=Date; cost=Paid; as at=2023-12-31", {"Policy","Date","Paid";"B","2023-09-14",1200})
 */
export function bmsExperience(
  policies: any[][],
  settings: any[][],
  claims?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return tableFrom("BMS.EXPERIENCE", [policies, settings, claims], invocation);
}

/**
 * Guesses each column's role from its values and its header. The result is a range of settings for a fit: check it before you use it.
 * @customfunction BMS.SETTINGS BMS.SETTINGS
 * @param data A table with a header row, and a row for each policy and period.
 * @cancelable
 * @example =BMS.SETTINGS(Policies)
 */
export function bmsSettings(data: any[][], invocation?: CustomFunctions.CancelableInvocation): Promise<any[][]> {
  return tableFrom("BMS.SETTINGS", [data], invocation);
}
