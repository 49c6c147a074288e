import { fromRoot } from "../paths.js";

/** What every compilation shares: TypeScript through esbuild, and a cache on disk. */
export function commonConfig(name) {
  return {
    name,
    mode: "production",
    context: fromRoot(),
    resolve: { extensionAlias: { ".js": [".ts", ".tsx", ".js"] } },
    module: { rules: [{ test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
    cache: {
      type: "filesystem",
      name,
      cacheDirectory: fromRoot(".cache/webpack"),
      buildDependencies: { config: [fromRoot("webpack.config.js")] },
    },
    performance: false,
    stats: "errors-warnings",
  };
}
