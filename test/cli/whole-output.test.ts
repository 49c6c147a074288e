import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { expect, it, vi } from "vitest";
import { bonusMalus, scratchFolder } from "./harness.js";

vi.mock("node:fs/promises", async (importOriginal) => {
  const real = await importOriginal<typeof import("node:fs/promises")>();
  const writeFile: typeof real.writeFile = async (file) => {
    await real.writeFile(file, "the first half");
    throw Object.assign(new Error("no space left on device"), { code: "ENOSPC", syscall: "write" });
  };
  return { ...real, writeFile };
});

const [disk, interrupted, programs] = [scratchFolder(), scratchFolder(), scratchFolder()];

it("a full disk leaves the older result, no draft, and exit code 3", async () => {
  const { code, stderr } = await bonusMalus(["fit", "-s", "claims=n", "-o", disk.save("model.csv", "old")], {
    stdin: "n\n1\n",
  });
  expect([code, stderr]).toEqual([3, expect.stringContaining("model.csv: the disk is full. Free some space")]);
  expect(readdirSync(disk.folder)).toEqual(["model.csv"]);
  expect(readFileSync(disk.path("model.csv"), "utf8")).toBe("old");
});

it("Ctrl-C while writing leaves the older result, and no draft", async () => {
  const writer = programs.path("atomic-write.mjs");
  const source = fileURLToPath(new URL("../../src/cli/atomic-write.ts", import.meta.url));
  buildSync({ entryPoints: [source], outfile: writer, format: "esm" });
  // The process raises the signal's event itself, since on Windows no other process can send it.
  const script = `
    import { writeAtomically } from ${JSON.stringify(pathToFileURL(writer))};
    await writeAtomically(process.argv[1], (async function* () {
      yield Buffer.from("the first half");
      console.log(process.emit("SIGINT", "SIGINT") ? "went on" : "not caught");
    })());`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", script, interrupted.save("prices.csv", "old")]);
  const [output, [code]] = await Promise.all([child.stdout.toArray(), once(child, "close")]);
  expect([output.join(""), await child.stderr.toArray()]).toEqual(["", []]);
  expect(code).not.toBe(0);
  expect(readdirSync(interrupted.folder)).toEqual(["prices.csv"]);
  expect(readFileSync(interrupted.path("prices.csv"), "utf8")).toBe("old");
});
