export interface SafeArray {
  toArray(): unknown[];
  dimensions(): number;
}

/** Windows hands lists to office.js in this form. */
export function safeArray(...items: unknown[]): SafeArray {
  return { toArray: () => items, dimensions: () => 1 };
}

export const MESSAGE_EVENT = 33;

/** Carries events and function calls from the host to office.js. */
export class Messages {
  handler?: (eventId: number, entries: SafeArray) => void;

  send(category: number, type: number, targetId: string, message: object): void {
    const entry = safeArray(category, type, targetId, JSON.stringify(message));
    setTimeout(() => this.handler?.(MESSAGE_EVENT, safeArray(entry)));
  }
}
