// The playground is never published, so it takes the quickest route: esbuild bundles Univer in a second or two.
import { build } from "esbuild";
import { fromRoot } from "./paths.js";

await build({
  absWorkingDir: fromRoot("playground"),
  entryPoints: ["index.html", "main.ts", "connect.ts"],
  outdir: fromRoot("dist/playground"),
  loader: { ".html": "copy" },
  bundle: true,
  format: "esm",
  splitting: true,
  target: "es2022",
  minifyWhitespace: true,
  define: { "process.env.NODE_ENV": '"production"' },
  logLevel: "warning",
});
