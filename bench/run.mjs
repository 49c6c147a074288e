// usage: npm run bench [-- AREA [WORD...]]    Each area runs in a process of its own.
import { spawnSync } from "node:child_process";
import { cpus, totalmem } from "node:os";

const AREAS = ["scales", "models", "credibility", "records", "memory", "files", "browser", "pane"];
const [area, ...words] = process.argv.slice(2);
if (area && !AREAS.includes(area)) {
  console.error(`There is no area "${area}". Choose ${AREAS.join(", ")}.`);
  process.exit(2);
}

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
for (const name of area ? [area] : AREAS) {
  console.log(`\n== ${name}`);
  const script = `await (await import(${JSON.stringify(new URL(`${name}.mjs`, import.meta.url))})).run(${JSON.stringify(words)});`;
  const { status } = spawnSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script], {
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
