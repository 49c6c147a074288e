import { Button, Field, Link, Textarea } from "@fluentui/react-components";
import { Stethoscope24Regular } from "@fluentui/react-icons";
import { type ReactElement, useRef, useState } from "react";
import { JobStatus } from "../components/job-status.js";
import { Hint, Notice } from "../components/layout.js";
import { useAction } from "../state/jobs.js";
import type { Task } from "../tasks/task.js";
import { checkInstallation, reportText } from "./check-installation.js";
import { type Finding, VERDICT_WORDS } from "./finding.js";

function Verdict({ findings }: { findings: readonly Finding[] }): ReactElement {
  const has = (wanted: Finding["verdict"]): boolean => findings.some(({ verdict }) => verdict === wanted);
  if (has("failed")) return <Notice intent="error">The add-in does not work here yet. See what to do below.</Notice>;
  if (has("warning")) return <Notice intent="warning">The add-in works here, with the limits below.</Notice>;
  return <Notice intent="success">The add-in works here.</Notice>;
}

function Report({ text }: { text: string }): ReactElement {
  const box = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState("");
  const copy = async (): Promise<void> => {
    box.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      // Excel on the web may deny an add-in the clipboard.
      setOutcome("It is selected: press Ctrl+C, or ⌘C on a Mac.");
    }
  };
  return (
    <>
      <Field label="Report" hint="It holds nothing from your workbook.">
        <Textarea ref={box} readOnly size="small" rows={6} resize="vertical" value={text} />
      </Field>
      <div className="row">
        <Button onClick={copy}>Copy the report</Button>
        <span className="hint" role="status">
          {outcome}
        </span>
      </div>
    </>
  );
}

function Findings({ findings }: { findings: readonly Finding[] }): ReactElement {
  return (
    <>
      <Verdict findings={findings} />
      <ul className="list" aria-label="Findings">
        {findings.map(({ name, verdict, seen, advice }) => (
          <li key={name} className="stack tight">
            <div className="split">
              <strong>{name}</strong> {VERDICT_WORDS[verdict]}
            </div>
            <Hint>{seen}</Hint>
            {advice && (verdict === "passed" ? <Hint>{advice}</Hint> : <p>{advice}</p>)}
          </li>
        ))}
      </ul>
      <Report text={reportText(findings)} />
    </>
  );
}

function Installation(): ReactElement {
  const check = useAction<Finding[]>();
  return (
    <>
      <p>
        This enters a few formulas on a scratch sheet, compares them with published figures, and finds this Excel's
        limits. It then removes the sheet. It may take a minute.
      </p>
      <div className="row">
        <Button
          appearance="primary"
          disabledFocusable={check.status === "running"}
          onClick={() => check.start(checkInstallation)}
        >
          Run the check
        </Button>
        <Link href="help/install.html#when-something-goes-wrong" target="_blank">
          Troubleshooting
        </Link>
      </div>
      <JobStatus job={check} label="Checking">
        {(findings) => <Findings findings={findings} />}
      </JobStatus>
    </>
  );
}

export const installationTool: Task = {
  id: "installation",
  title: "Check installation",
  summary: "Confirm that the formulas work in this Excel.",
  Icon: Stethoscope24Regular,
  Component: Installation,
  version: 1,
};
