import { Button, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { ColumnProfile, DataProfile } from "../../formulas/guidance/profile.js";
import { headersWith, type Roles, withRole } from "../../formulas/guidance/role-settings.js";
import type { Role } from "../../formulas/guidance/roles.js";
import { listed } from "../../tables/wording.js";
import { optionsOf, SelectField, TextField } from "../components/fields.js";
import { asEntered, shownCell } from "../components/figures.js";
import { More, Notice } from "../components/layout.js";
import type { Choose } from "../state/choices.js";
import { type PortfolioChoices, valueFor, withValue } from "./portfolio-choices.js";

const ROLES: Readonly<Record<Role, [label: string, meaning: string]>> = {
  claims: ["Claim count", "The number of claims in the row."],
  exposure: ["Exposure", "The years insured. Without it, each row counts as one year."],
  id: ["Policyholder", "Links the rows of one policyholder. Several columns can make up the key."],
  period: ["Period", "The year or date that puts a policyholder's rows in order."],
  factor: ["Factor", "A rating column with one relativity for each level."],
  numeric: ["Numeric", "A rating column with one relativity for each unit of its value."],
  offset: ["Fixed relativity", "A relativity that is applied as it stands, not estimated."],
  past: ["Earlier claims", "Claim counts 1, 2… years before the first period, one column a year."],
  experience: ["Years driven", "How long the policyholder had driven before the row."],
  ignore: ["Not used", "The column plays no part."],
};
const SHOWN_SAMPLES = 3;

function samplesOf({ samples, distinct }: ColumnProfile): string {
  const shown = samples.slice(0, SHOWN_SAMPLES).map((cell) => shownCell(cell, asEntered));
  return shown.join(" · ") + (distinct > SHOWN_SAMPLES ? " …" : "");
}

interface ColumnRolesProps {
  profile: DataProfile;
  roles: Roles;
  choices: PortfolioChoices;
  choose: Choose<PortfolioChoices>;
}

function LevelsAndBands({ profile, roles, choices, choose }: ColumnRolesProps): ReactElement | null {
  const columnsWith = (role: Role): ColumnProfile[] => profile.columns.filter((_, index) => roles[index][1] === role);
  const bandable = columnsWith("numeric").filter(({ distinct }) => distinct > 2);
  if (columnsWith("factor").length + bandable.length === 0) return null;
  return (
    <More title="Base levels and bands">
      {columnsWith("factor").map(({ header, samples }) => (
        <SelectField
          key={header}
          label={`Base level of ${header}`}
          value={valueFor(choices.base, header)}
          options={[
            { value: "", label: "The one with most exposure" },
            ...optionsOf(
              [...new Set(samples.map((cell) => String(cell).trim()))].sort(
                new Intl.Collator("en", { numeric: true }).compare,
              ),
            ),
          ]}
          onChange={(level) => choose({ base: withValue(choices.base, header, level) })}
        />
      ))}
      {bandable.map(({ header }) => (
        <TextField
          key={header}
          label={`Bands of ${header}`}
          hint="Cut points with spaces between, such as 25 40 60, turn it into a factor."
          value={valueFor(choices.bands, header)}
          onChange={(cuts) => choose({ bands: withValue(choices.bands, header, cuts.trim()) })}
        />
      ))}
    </More>
  );
}

/** Each column with its role, to confirm or change. */
export function ColumnRoles(props: ColumnRolesProps): ReactElement {
  const { profile, roles, choose } = props;
  const rating = headersWith(roles, "factor", "numeric");
  return (
    <>
      {profile.repeatedHeaders.length > 0 && (
        <Notice intent="warning">
          Several columns are headed {listed(profile.repeatedHeaders, "and")}. Rename them if you want to use them.
        </Notice>
      )}
      <ul className="list">
        {profile.columns.map((column, index) => {
          const [header, role] = roles[index];
          return (
            <li key={header} className="split">
              <div>
                <strong>{header}</strong>
                <div className="hint one-line">{samplesOf(column)}</div>
              </div>
              <Select
                aria-label={`Role of ${header}`}
                appearance={role === "ignore" ? "filled-darker" : "outline"}
                style={{ width: 132 }}
                value={role}
                onChange={(_, { value }) => choose({ roles: withRole(roles, header, value as Role) })}
              >
                {Object.entries(ROLES).map(([value, [label]]) => (
                  <option key={value} value={value}>
                    {label}
                  </option>
                ))}
              </Select>
              {role === column.role && column.reason && <em className="hint wide">{column.reason}</em>}
            </li>
          );
        })}
      </ul>
      <div className="row">
        {rating.length > 3 && (
          <Button
            size="small"
            onClick={() => choose({ roles: rating.reduce((rest, header) => withRole(rest, header, "ignore"), roles) })}
          >
            Clear the rating columns
          </Button>
        )}
        {profile.columns.some(({ role }, index) => role !== roles[index][1]) && (
          <Button size="small" onClick={() => choose({ roles: undefined })}>
            Guess again
          </Button>
        )}
      </div>
      <LevelsAndBands {...props} />
      <More title="What the roles mean">
        <dl className="statistics">
          {Object.values(ROLES).map(([label, meaning]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd className="hint">{meaning}</dd>
            </div>
          ))}
        </dl>
      </More>
    </>
  );
}
