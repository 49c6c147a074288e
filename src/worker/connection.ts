import { wrap } from "comlink";
import type { ProgressListener } from "../engine/progress.js";
import type { Outcome } from "./outcome.js";
import { type ServiceRequest, ServiceRunner, type ServiceTable } from "./serve.js";

/** One life of a worker, or its stand-in on the page's thread. */
export interface Connection {
  isWorker: boolean;
  run(request: ServiceRequest): Promise<Outcome>;
  release(id: number): void;
  end(): void;
}

export interface ConnectionEvents {
  onProgress: ProgressListener;
  onCrash(): void;
}

const MILLISECONDS_TO_START = 30_000;

/** Rejects if the worker cannot be made, fails to load or stays silent. */
export function connectToWorker(startWorker: () => Worker, events: ConnectionEvents): Promise<Connection> {
  return new Promise((resolve, reject) => {
    const worker = startWorker();
    const runner = wrap<ServiceRunner>(worker);
    let onFault = (): void => {
      clearTimeout(timer);
      worker.terminate();
      reject(new Error("The worker did not start."));
    };
    const timer = setTimeout(onFault, MILLISECONDS_TO_START);
    let hasEnded = false;
    const end = (): void => {
      hasEnded = true;
      worker.terminate();
    };
    for (const type of ["error", "messageerror"]) {
      worker.addEventListener(type, (event) => {
        // Left alone, a worker's error is raised again on the page.
        event.preventDefault();
        if (!hasEnded) onFault();
      });
    }
    worker.addEventListener("message", ({ data }) => {
      if (data?.progress && !hasEnded) events.onProgress(data.progress);
      if (!data?.isReady) return;
      clearTimeout(timer);
      onFault = events.onCrash;
      resolve({ isWorker: true, run: (request) => runner.run(request), release: (id) => void runner.release(id), end });
    });
  });
}

export function connectOnPage(services: ServiceTable, events: ConnectionEvents): Connection {
  const runner = new ServiceRunner(services, events.onProgress);
  return { isWorker: false, run: (request) => runner.run(request), release: (id) => runner.release(id), end() {} };
}
