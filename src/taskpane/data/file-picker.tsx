import { Button } from "@fluentui/react-components";
import { type DragEvent, type HTMLAttributes, type ReactElement, useRef, useState } from "react";
import { codeOf } from "../../engine/errors.js";
import { SelectField } from "../components/fields.js";
import { useJob } from "../state/jobs.js";
import { session } from "../worker/work.js";
import { fileOf, fileSource, type FileSource } from "./chosen-files.js";
import type { DataJob } from "./use-data.js";

type OnChange = (source: FileSource) => void;

const ENCODINGS = Object.entries({
  "": "Detect it",
  "utf-8": "UTF-8",
  "windows-1252": "Western European (1252)",
  "windows-1250": "Central European (1250)",
  "windows-1251": "Cyrillic (1251)",
  "windows-1253": "Greek (1253)",
  "windows-1254": "Turkish (1254)",
  "windows-1255": "Hebrew (1255)",
  "windows-1256": "Arabic (1256)",
  "windows-1257": "Baltic (1257)",
  shift_jis: "Japanese",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
  macintosh: "Mac Roman",
}).map(([value, label]) => ({ value, label }));

export function FileButton({ onChange }: { onChange: OnChange }): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button onClick={() => input.current?.click()}>Choose a file</Button>
      <input
        ref={input}
        type="file"
        hidden
        accept=".csv,.tsv,.txt,.dat,.gz,.zip,.xlsx,.xlsm"
        onChange={({ target }) => {
          if (target.files?.[0]) onChange(fileSource(target.files[0]));
          // Otherwise choosing the same file again, once it has been corrected, would go unnoticed.
          target.value = "";
        }}
      />
    </>
  );
}

/** Attributes that let an element take a dropped file. */
export function useFileDrop(onChange: OnChange): HTMLAttributes<HTMLElement> & { "data-dropping"?: true } {
  const [isOver, setOver] = useState(false);
  const take = (event: DragEvent, isStillOver: boolean): void => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    setOver(isStillOver);
  };
  return {
    "data-dropping": isOver || undefined,
    onDragOver: (event) => take(event, true),
    onDragLeave: () => setOver(false),
    onDrop: (event) => {
      take(event, false);
      if (event.dataTransfer.files[0]) onChange(fileSource(event.dataTransfer.files[0]));
    },
  };
}

interface FileChoicesProps {
  source: FileSource;
  job: DataJob;
  onChange: OnChange;
}

/** What a file leaves open: which sheet, and which code page. */
export function FileChoices({ source, job, onChange }: FileChoicesProps): ReactElement {
  const listing = useJob(["sheets of file", source.label, source.stamp], (work) =>
    session.call("sheetsOfFile", [fileOf(source)], work),
  );
  const sheets = listing.value ?? [];
  const doubtsEncoding = [codeOf(job.error), ...(job.value?.notices ?? []).map(({ code }) => code)].includes(
    "file/encoding",
  );
  return (
    <>
      {sheets.length > 1 && (
        <SelectField
          label="Sheet"
          value={source.sheet ?? sheets[0]}
          options={sheets.map((name) => ({ value: name, label: name }))}
          onChange={(sheet) => onChange({ ...source, sheet })}
        />
      )}
      {(doubtsEncoding || source.encoding) && (
        <SelectField
          label="Encoding"
          value={source.encoding ?? ""}
          options={ENCODINGS}
          onChange={(encoding) => onChange({ ...source, encoding: encoding || undefined })}
        />
      )}
    </>
  );
}
