import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { fromRoot } from "../../scripts/paths.js";

it("depends at run time on just the packages that the library and the command line import", async () => {
  const entryPoints = ["src/formulas/index.ts", "src/cli/main.ts"].map((file) => fromRoot(file));
  const options = { bundle: true, platform: "node", format: "esm", packages: "external", outdir: "." } as const;
  const { metafile } = await build({ entryPoints, ...options, write: false, metafile: true });
  const imported = Object.values(metafile.outputs)
    .flatMap(({ imports }) => imports.map(({ path }) => /^(@[^/]+\/)?[^/]+/.exec(path)[0]))
    .filter((name) => !name.startsWith("node:"));
  const { dependencies } = JSON.parse(readFileSync(fromRoot("package.json"), "utf8"));
  expect([...new Set(imported)].sort()).toEqual(Object.keys(dependencies).sort());
});
