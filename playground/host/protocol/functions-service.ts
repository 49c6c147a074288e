import type { CallResult, FunctionMetadata } from "../../calculation/metadata.js";
import type { Messages } from "./messages.js";

const MESSAGE = { category: 1, invoke: 1000, cancel: 1001 };
const FLAGS = { cancelable: 1, allowsErrors: 4 };
const ERRORS: Record<number, string> = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 8: "#NULL!" };

/** Excel's side of office.js's custom-functions runtime. */
export class FunctionsService {
  /** Resolves once office.js says that functions may be called. */
  readonly ready: Promise<void>;
  _SetOsfControlContainerReadyForCustomFunctions!: () => void;
  private readonly waiting = new Map<number, (result: CallResult) => void>();
  private lastId = 0;

  constructor(private readonly messages: Messages) {
    this.ready = new Promise((resolve) => (this._SetOsfControlContainerReadyForCustomFunctions = resolve));
  }

  invoke(declared: FunctionMetadata, args: string, signal: AbortSignal): Promise<CallResult> {
    const invocationId = ++this.lastId;
    const flags = FLAGS.allowsErrors | (declared.options?.cancelable ? FLAGS.cancelable : 0);
    const call = { invocationId, functionName: declared.id, parameterValues: JSON.parse(args), flags };
    signal.addEventListener("abort", () => this.messages.send(MESSAGE.category, MESSAGE.cancel, "", { invocationId }));
    this.messages.send(MESSAGE.category, MESSAGE.invoke, "", call);
    return new Promise((resolve) => this.waiting.set(invocationId, resolve));
  }

  setInvocationArrayResults(results: [id: number, succeeded: boolean, value: unknown, errorCode?: number][]): void {
    for (const [id, succeeded, value, errorCode = 0] of results) {
      this.waiting.get(id)?.(succeeded ? { value } : { error: ERRORS[errorCode] ?? "#VALUE!", message: String(value) });
      this.waiting.delete(id);
    }
  }

  _GetEnabledFeatures(): number[] {
    return [];
  }
}
