import type { Argument } from "../tables/cells.js";
import type { FormulaCall, FormulaResult } from "./formula-services.js";
import { type Outcome, unwrap } from "./outcome.js";
import { SharedArguments } from "./shared-arguments.js";

const CALLS_IN_BATCH = 2_500;

interface Waiting {
  call: FormulaCall;
  settle(outcome: Outcome<FormulaResult>): void;
}

/** Gathers the calls that arrive while a batch is away into the next. It uses no timer: a hidden page's are slowed. */
export class Batcher {
  private readonly waiting: Waiting[] = [];
  private readonly shared = new SharedArguments();
  private isSending = false;

  constructor(private readonly send: (calls: FormulaCall[]) => Promise<Outcome<FormulaResult>[]>) {}

  call(name: string, args: Argument[]): Promise<FormulaResult> {
    if (!this.isSending) queueMicrotask(() => void this.drain());
    this.isSending = true;
    const call: FormulaCall = [name, this.shared.share(name, args)];
    return new Promise<Outcome<FormulaResult>>((settle) => this.waiting.push({ call, settle })).then(unwrap);
  }

  private async drain(): Promise<void> {
    while (this.waiting.length > 0) {
      const batch = this.waiting.splice(0, CALLS_IN_BATCH);
      const outcomes = await this.send(batch.map(({ call }) => call)).catch(({ message }: Error) =>
        batch.map((): Outcome<never> => ({ ok: false, isInputError: false, message })),
      );
      batch.forEach(({ settle }, index) => settle(outcomes[index]));
    }
    this.shared.clear();
    this.isSending = false;
  }
}
