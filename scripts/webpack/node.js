import { existsSync } from "node:fs";
import webpack from "webpack";
import { fromRoot } from "../paths.js";
import { commonConfig } from "./common.js";

const PACKAGE_IMPORT = /^(node:|@|[a-z][\w.-]*(\/|$))/;

/** The library and the command line, as ES modules that import their dependencies at run time. */
export function nodeConfig() {
  const common = commonConfig("node");
  const hasCli = existsSync(fromRoot("src/cli/main.ts"));
  return {
    ...common,
    target: "node20",
    entry: { index: "./src/formulas/index.ts", ...(hasCli && { cli: "./src/cli/main.ts" }) },
    output: {
      path: fromRoot("dist/node"),
      filename: "[name].js",
      module: true,
      library: { type: "module" },
      clean: true,
    },
    experiments: { outputModule: true },
    externalsType: "module-import",
    externals: [PACKAGE_IMPORT],
    module: { ...common.module, parser: { javascript: { importMeta: false, url: false } } },
    optimization: { minimize: false, nodeEnv: false },
    plugins: [new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli.js" })],
  };
}
