import { Field, Input, Link } from "@fluentui/react-components";
import { MathFormula24Regular } from "@fluentui/react-icons";
import { type ReactElement, useState } from "react";
import { JobStatus } from "../components/job-status.js";
import { useJob } from "../state/jobs.js";
import type { Task } from "../tasks/task.js";
import { loadEntries, type ReferenceEntry, search } from "./entries.js";
import { EntryDetails } from "./entry-details.js";
import "./reference.css";

function Entry({ entry }: { entry: ReferenceEntry }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <li>
      <details className="function" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>
          <strong>{entry.name}</strong> <span className="hint">{entry.description}</span>
        </summary>
        {isOpen && <EntryDetails entry={entry} />}
      </details>
    </li>
  );
}

function Results({ found }: { found: readonly ReferenceEntry[] }): ReactElement {
  return (
    <div>
      <p className="hint" role="status">
        {found.length === 0 ? "No function matches. Try fewer words." : `${found.length} found.`}
      </p>
      <ul className="list">
        {found.map((entry) => (
          <Entry key={entry.name} entry={entry} />
        ))}
      </ul>
    </div>
  );
}

function Reference(): ReactElement {
  const [query, setQuery] = useState("");
  const entries = useJob(["reference"], loadEntries);
  return (
    <>
      <Field label="Search" hint="A name, a setting or a topic, such as lapse or credibility.">
        <Input autoFocus value={query} onChange={(_, { value }) => setQuery(value)} />
      </Field>
      <JobStatus job={entries} label="Loading">
        {(all) => <Results found={search(all, query)} />}
      </JobStatus>
      <Link href="help/index.html" target="_blank">
        The whole manual
      </Link>
    </>
  );
}

export const referenceTool: Task = {
  id: "reference",
  title: "Function reference",
  summary: "Find a worksheet function, and insert an example.",
  Icon: MathFormula24Regular,
  Component: Reference,
  version: 1,
};
