import { useEffect } from "react";
import { modelOfTable } from "../../../formulas/guidance/reports.js";
import type { Model } from "../../../models/model.js";
import { type ReportsJob, useReports } from "../../data/report-picker.js";
import type { LoadedData } from "../../data/source.js";
import { type DataJob, useData } from "../../data/use-data.js";
import type { FoundReport } from "../../excel/reports.js";

export interface ModelChoice {
  job: ReportsJob;
  model?: FoundReport;
  /** The model's cells, as a source of the result. */
  cells?: LoadedData;
  reading: DataJob;
}

interface ModelQuery {
  isWanted: boolean;
  isOffered: (model: Model) => boolean;
  key: string | undefined;
  onChoose: (key: string) => void;
}

/** One of the workbook's models of some kind. The newest is chosen until the user picks another. */
export function useModel({ isWanted, isOffered, key, onChoose }: ModelQuery): ModelChoice {
  const all = useReports("model", isWanted);
  const suitable = (models?: FoundReport[]): FoundReport[] | undefined =>
    models?.filter(({ table }) => {
      const model = modelOfTable(table);
      return model && isOffered(model);
    });
  const job = { ...all, value: suitable(all.value), latest: suitable(all.latest) };
  const newest = job.value?.at(-1)?.key;
  useEffect(() => {
    if (isWanted && key === undefined && newest) onChoose(newest);
  }, [isWanted, newest]);
  const model = isWanted ? job.latest?.find((found) => found.key === key) : undefined;
  const reading = useData(model?.source);
  return { job, model, cells: reading.latest, reading };
}
