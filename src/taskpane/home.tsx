import { type ReactElement, useEffect, useRef } from "react";
import { Recovery } from "./components/recovery.js";
import { forgetResults } from "./results/records.js";
import { ResultList } from "./results/result-list.js";
import { openTask } from "./state/navigation.js";
import { TASKS, TOOLS } from "./tasks/index.js";
import type { Task } from "./tasks/task.js";

function TaskLinks({ tasks }: { tasks: readonly Task[] }): ReactElement {
  return (
    <div style={{ margin: "0 -8px" }}>
      {tasks.map(({ id, title, summary, Icon }) => (
        <button key={id} type="button" className="task-link" onClick={() => openTask(id)}>
          <Icon />
          <strong>{title}</strong> <span className="hint">{summary}</span>
        </button>
      ))}
    </div>
  );
}

export function Home(): ReactElement {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (document.hasFocus()) heading.current?.focus();
  }, []);
  return (
    <>
      <div className="stack tight">
        <h2 ref={heading} tabIndex={-1}>
          What do you want to do?
        </h2>
        <p className="hint">
          Each task has an example. Results go to a new sheet, and your data stays on this computer.
        </p>
        <TaskLinks tasks={TASKS} />
      </div>
      <Recovery onReset={forgetResults}>
        <ResultList />
      </Recovery>
      {TOOLS.length > 0 && (
        <div className="stack tight">
          <h2>Help</h2>
          <TaskLinks tasks={TOOLS} />
        </div>
      )}
    </>
  );
}
