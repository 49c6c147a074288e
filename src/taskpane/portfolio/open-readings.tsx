import type { ReactElement } from "react";
import { SelectField } from "../components/fields.js";
import type { Choose } from "../state/choices.js";
import type { PortfolioChoices } from "./portfolio-choices.js";

interface OpenReadingsProps {
  /** The check's error, which names the setting that would settle it. */
  fault: string | undefined;
  choices: PortfolioChoices;
  choose: Choose<PortfolioChoices>;
}

const UNCHOSEN = { value: "", label: "Choose…" } as const;

/** Asks how to read numbers and dates written as text, where the data does not show it. */
export function OpenReadings({ fault = "", choices, choose }: OpenReadingsProps): ReactElement {
  return (
    <>
      {(fault.includes("decimal=") || choices.decimal) && (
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
      {(fault.includes("date order=") || choices.dateOrder) && (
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
