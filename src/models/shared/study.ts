import { type CountData, prepareCounts } from "../../engine/counts/count-data.js";
import { type Note, noteOf } from "../../engine/notes.js";
import { sum } from "../../engine/numerics/linear-algebra.js";
import { reportProgress } from "../../engine/progress.js";
import type { Argument } from "../../tables/cells.js";
import { withDoubtsToFit } from "../../tables/data/doubts/index.js";
import { withStandIns } from "../../tables/data/held-out-stand-ins.js";
import { type Reading, readPortfolio } from "../../tables/data/read-portfolio.js";
import type { Settings } from "../../tables/settings.js";
import { readBases } from "../../tables/terms/factor.js";
import { termsOf } from "../../tables/terms/index.js";
import { counted } from "../../tables/wording.js";

/** The user's data, read, with the Poisson tariff that every model starts from. */
export interface Study {
  reading: Reading;
  settings: Settings;
  data: CountData;
  /** On the rows left out or reinterpreted. */
  notes: Note[];
}

/** The Poisson tariff of the frequency columns of a portfolio that has been read. */
export function studyOf(reading: Reading): Study {
  const { portfolio, settings } = reading;
  const rating = termsOf(settings);
  const columns = withStandIns(reading);
  const terms = rating.build(rating.term, columns, { bases: readBases(settings, columns) });
  reportProgress("Fitting the tariff");
  const data = prepareCounts(portfolio, terms);
  const unscored = data.scored ? portfolio.size - data.rowsUsed - sum(data.scored) : 0;
  const holdoutNotes =
    unscored > 0
      ? [
          noteOf(
            "data/not-scored",
            `Held out but not scored, with a level that the fit never saw, or saw without claims: ${counted(unscored, "row")}.`,
            { count: unscored, setting: "unseen" },
          ),
        ]
      : [];
  return { reading, settings, data, notes: [...reading.ledger.notes(), ...holdoutNotes] };
}

/** `panelFor` names the model that needs the rows by policyholder and period, if one does. */
export function readStudy(data: Argument, settings: Settings, panelFor?: string): Study {
  reportProgress("Reading the data");
  return studyOf(withDoubtsToFit(readPortfolio(data, settings, { purpose: "fit", panelFor })));
}
