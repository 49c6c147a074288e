import type * as guidance from "../../formulas/guidance/index.js";
import type { BMS, CRED } from "../../formulas/index.js";
import type { Kept } from "../../worker/kept.js";
import { WorkerSession } from "../../worker/session.js";
import type { Activity } from "./activity.js";
import type { services } from "./services.js";

/** The pane's own worker, which holds the data. The cells' formulas never wait for it. */
export const session = new WorkerSession<typeof services>(
  () => new Worker(new URL("./pane.worker.js", import.meta.url)),
  () => import("./services.js"),
);

/** The same functions, run in the worker. Any argument may be data that is kept there. */
type Remote<Group> = {
  [Name in keyof Group]: Group[Name] extends (...args: infer Given) => infer Result
    ? (...args: { [Position in keyof Given]: Given[Position] | Kept }) => Promise<Result>
    : Remote<Group[Name]>;
};

/** What a job works with. Its calls report their progress, and end when it is cancelled. */
export interface Work extends Activity {
  BMS: Remote<typeof BMS>;
  CRED: Remote<typeof CRED>;
  guidance: Remote<typeof guidance>;
}

/** An aborted call gets this long to finish, since ending the worker costs more: it must load its data again. */
const GRACE_MS = 250;

function call(name: string, args: unknown[], { signal, onProgress }: Activity): Promise<unknown> {
  signal.throwIfAborted();
  const late = new AbortController();
  const isQueued = session.pending > 0;
  const abort = (): unknown => (isQueued ? late.abort() : setTimeout(() => late.abort(), GRACE_MS));
  signal.addEventListener("abort", abort);
  return session
    .call(name as "formula", args as [string], { signal: late.signal, onProgress })
    .finally(() => signal.removeEventListener("abort", abort));
}

/** An object on which any dotted name can be called. */
function callable<Group>(invoke: (path: string[], args: unknown[]) => Promise<unknown>, path: string[] = []): Group {
  return new Proxy(() => {}, {
    get: (_, name) => callable(invoke, [...path, String(name)]),
    apply: (_, __, args) => invoke(path, args),
  }) as Group;
}

export function workFor(activity: Activity): Work {
  const formula = (path: string[], args: unknown[]): Promise<unknown> =>
    call("formula", [path.join("."), ...args], activity);
  return {
    ...activity,
    BMS: callable(formula, ["BMS"]),
    CRED: callable(formula, ["CRED"]),
    guidance: callable(([name], args) => call(name, args, activity)),
  };
}
