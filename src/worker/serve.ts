import { expose } from "comlink";
import { type Progress, withProgress } from "../engine/progress.js";
import { isKept, isKeptList } from "./kept.js";
import { failure, type Outcome } from "./outcome.js";

/** Functions that run in a worker, by name. Their arguments and results must survive `structuredClone`. */
export type ServiceTable = Record<string, (...args: never[]) => unknown>;

export interface ServiceRequest {
  name: string;
  args: unknown[];
  /** If set, the result stays in the worker under this id. */
  keepAs?: number;
}

const MILLISECONDS_BETWEEN_REPORTS = 50;

/** The worker's side of a session. Where no worker starts, it runs on the page's thread instead. */
export class ServiceRunner {
  private readonly kept = new Map<number, unknown>();

  constructor(
    private readonly services: ServiceTable,
    private readonly report: (progress: Progress) => void,
  ) {}

  async run({ name, args, keepAs }: ServiceRequest): Promise<Outcome> {
    try {
      const resolved = args.map((argument) => this.resolve(argument)) as never[];
      const value = await withProgress(this.throttledReport(), () => this.services[name](...resolved));
      if (keepAs === undefined) return { ok: true, value };
      this.kept.set(keepAs, value);
      return { ok: true, value: undefined };
    } catch (error) {
      return failure(error);
    }
  }

  release(id: number): void {
    this.kept.delete(id);
  }

  private resolve(argument: unknown): unknown {
    if (isKeptList(argument)) return argument.map((item) => this.resolve(item));
    return isKept(argument) ? this.kept.get(argument.keptId) : argument;
  }

  private throttledReport(): (progress: Progress) => void {
    let last = -Infinity;
    return (progress) => {
      if (performance.now() - last < MILLISECONDS_BETWEEN_REPORTS) return;
      last = performance.now();
      this.report(progress);
    };
  }
}

/** Tells the page how a service is getting on. An asynchronous service calls this after its first `await`. */
export function postProgress(progress: Progress): void {
  if (typeof document === "undefined") globalThis.postMessage?.({ progress });
}

/** The whole of a worker's entry file. */
export function serve(services: ServiceTable): void {
  expose(new ServiceRunner(services, postProgress));
  postMessage({ isReady: true });
}
