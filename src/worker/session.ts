import type { ProgressListener } from "../engine/progress.js";
import { type Connection, connectOnPage, connectToWorker } from "./connection.js";
import { isKept, isKeptList, type Kept } from "./kept.js";
import { cancellation, unwrap } from "./outcome.js";
import type { ServiceRequest, ServiceTable } from "./serve.js";

export interface CallOptions {
  /** Aborting rejects the call with an `AbortError`, and ends the worker if the call had started. */
  signal?: AbortSignal;
  onProgress?: ProgressListener;
}

type OrKept<Value> = Value | Kept<Value> | (Value extends readonly (infer Item)[] ? Kept<Item>[] : never);
type Arguments<Given extends unknown[]> = { [Position in keyof Given]: OrKept<Given[Position]> };

const CRASHED = "The calculation stopped unexpectedly, perhaps for lack of memory. Try again, or use less data.";
const NOT_LOADED = "The add-in's calculations could not be loaded. Check your connection, then try again.";

/** Runs a table of services in one worker, a call at a time. The worker starts at need, and again after it ends. */
export class WorkerSession<Services extends ServiceTable> {
  /** Calls that are running or waiting. */
  pending = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private connection?: Promise<Connection>;
  private running?: { onProgress?: ProgressListener; stop(error: Error): void };
  private readonly recipes = new WeakMap<Kept, ServiceRequest>();
  /** The ids that the present worker holds. */
  private held = new Set<number>();
  private lastId = 0;

  /** `loadServices` gives the same table as the worker's, for hosts where no worker starts. */
  constructor(
    private readonly startWorker: () => Worker,
    private readonly loadServices: () => Promise<{ services: Services }>,
  ) {}

  call<Name extends keyof Services & string>(
    name: Name,
    args: Arguments<Parameters<Services[Name]>>,
    options: CallOptions = {},
  ): Promise<Awaited<ReturnType<Services[Name]>>> {
    return this.enqueue({ name, args }, options) as Promise<Awaited<ReturnType<Services[Name]>>>;
  }

  /** Leaves the result in the worker. A new worker gets it by repeating the call, so the handle holds on to `args`. */
  async keep<Name extends keyof Services & string>(
    name: Name,
    args: Arguments<Parameters<Services[Name]>>,
    options: CallOptions = {},
  ): Promise<Kept<Awaited<ReturnType<Services[Name]>>>> {
    const handle = { keptId: ++this.lastId };
    const request = { name, args, keepAs: handle.keptId };
    this.recipes.set(handle, request);
    await this.enqueue(request, options);
    return handle;
  }

  /** Frees the worker's memory. The handle stays valid: using it again repeats its call. */
  release({ keptId }: Kept): void {
    this.queue = this.queue.then(async () => {
      if (this.held.delete(keptId)) (await this.connection)?.release(keptId);
    });
  }

  /** False where the host starts no worker, so that calls run on the page's thread. */
  async hasWorker(): Promise<boolean> {
    return (await this.connect()).isWorker;
  }

  private enqueue(request: ServiceRequest, { signal, onProgress }: CallOptions): Promise<unknown> {
    if (signal?.aborted) return Promise.reject(cancellation());
    this.pending++;
    let stop!: (error: Error) => void;
    const stopped = new Promise<never>((_, reject) => (stop = reject));
    const call = { onProgress, stop };
    const cancel = (): void => (this.running === call ? this.restart(cancellation()) : stop(cancellation()));
    signal?.addEventListener("abort", cancel);
    const turn = this.queue.then(async () => {
      if (signal?.aborted) throw cancellation();
      this.running = call;
      try {
        const [connecting, held] = [this.connect(), this.held];
        const connection = await Promise.race([connecting, stopped]);
        return await Promise.race([this.send(connection, held, request), stopped]);
      } finally {
        this.running = undefined;
      }
    });
    this.queue = turn.then(
      () => {},
      () => {},
    );
    return Promise.race([turn, stopped]).finally(() => {
      this.pending--;
      signal?.removeEventListener("abort", cancel);
    });
  }

  private async send(connection: Connection, held: Set<number>, request: ServiceRequest): Promise<unknown> {
    for (const handle of request.args.flatMap((item) => (isKeptList(item) || isKept(item) ? item : []))) {
      if (held.has(handle.keptId)) continue;
      const recipe = this.recipes.get(handle);
      if (!recipe) throw new Error("The data is no longer in memory. Choose it again.");
      await this.send(connection, held, recipe);
    }
    const value = unwrap(await connection.run(request));
    if (request.keepAs !== undefined) held.add(request.keepAs);
    return value;
  }

  private connect(): Promise<Connection> {
    const events = {
      onProgress: ((progress) => this.running?.onProgress?.(progress)) satisfies ProgressListener,
      onCrash: () => this.restart(new Error(CRASHED)),
    };
    return (this.connection ??= connectToWorker(this.startWorker, events)
      .catch(async () => connectOnPage((await this.loadServices()).services, events))
      .catch(() => {
        this.connection = undefined;
        throw new Error(NOT_LOADED);
      }));
  }

  private restart(reason: Error): void {
    this.connection?.then(
      (connection) => connection.end(),
      () => {},
    );
    this.connection = undefined;
    this.held = new Set();
    this.running?.stop(reason);
  }
}
