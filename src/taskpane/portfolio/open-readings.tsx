import type { ReactElement } from "react";
import type { Code } from "../../engine/notes.js";
import { OPEN_DATE_ORDER, OPEN_DECIMAL } from "../../tables/data/row-ledger.js";
import { SelectField } from "../components/fields.js";
import type { Choose } from "../state/choices.js";
import type { PortfolioChoices } from "./portfolio-choices.js";

interface OpenReadingsProps {
  /** The code of the check's error. */
  fault: Code | undefined;
  choices: PortfolioChoices;
  choose: Choose<PortfolioChoices>;
}

const UNCHOSEN = { value: "", label: "Choose…" } as const;

/** Asks how to read numbers and dates written as text, where the data does not show it. */
export function OpenReadings({ fault, choices, choose }: OpenReadingsProps): ReactElement {
  return (
    <>
      {(fault === OPEN_DECIMAL.code || choices.decimal) && (
        <SelectField
          label="The decimal mark is"
          value={choices.decimal ?? ""}
          onChange={(decimal) => choose({ decimal })}
          options={[
            UNCHOSEN,
            { value: "point", label: "A point: 1,234.5" },
            { value: "comma", label: "A comma: 1.234,5" },
          ]}
        />
      )}
      {(fault === OPEN_DATE_ORDER.code || choices.dateOrder) && (
        <SelectField
          label="01/02/2024 is"
          value={choices.dateOrder ?? ""}
          onChange={(dateOrder) => choose({ dateOrder })}
          options={[UNCHOSEN, { value: "dmy", label: "1 February" }, { value: "mdy", label: "January 2" }]}
        />
      )}
    </>
  );
}
