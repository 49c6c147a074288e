import { randomBytes } from "node:crypto";
import { rmSync, statSync } from "node:fs";
import { open, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Writes beside `path`, then renames, so that the file is there whole or is left as it was. Signals are caught only
 * meanwhile: at any other time Ctrl-C must end the process at once, even inside a long fit.
 */
export async function writeAtomically(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  const draft = join(dirname(path), `.bonus-malus-${randomBytes(6).toString("hex")}.part`);
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    rmSync(draft, { force: true });
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    const file = await open(draft, "wx", statSync(path, { throwIfNoEntry: false })?.mode);
    try {
      await writeFile(file, chunks);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } finally {
    cleanUp();
  }
}
