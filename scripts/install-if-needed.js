// Lets `npm start` and `npm test` work on a fresh clone. It runs before any dependency exists, so it imports none.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fromRoot } from "./paths.js";

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

function isInstalled([folder, { version, optional }]) {
  if (folder === "" || optional) return true;
  const file = fromRoot(folder, "package.json");
  return existsSync(file) && readJson(file).version.replace(/^v/, "") === version;
}

if (!Object.entries(readJson(fromRoot("package-lock.json")).packages).every(isInstalled)) {
  console.log("Installing dependencies. This happens once.");
  const { status } = spawnSync("npm ci --include=dev --no-audit --no-fund", {
    cwd: fromRoot(),
    stdio: "inherit",
    shell: true,
  });
  process.exitCode = status ?? 1;
}
