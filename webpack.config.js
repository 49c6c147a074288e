import { deploymentUrl } from "./scripts/deployment.js";
import { nodeConfig } from "./scripts/webpack/node.js";

/** `--env url=https://…` says where the add-in will be served, and `--env folder=…` where to write it. */
export default async ({ url, folder = url ? "dist/site" : "dist/addin" }, { configName }) => {
  if (String(configName) === "node") return [nodeConfig()];
  // The add-in's plugins take a second to load.
  const { addinConfig } = await import("./scripts/webpack/addin.js");
  return [nodeConfig(), addinConfig(deploymentUrl(url), folder)];
};
