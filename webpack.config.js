import { deploymentUrl } from "./scripts/deployment.js";
import { nodeConfigs } from "./scripts/webpack/node.js";

/** `--env url=https://…` says where the add-in will be served, and `--env folder=…` where to write it. */
export default async ({ url, folder = url ? "dist/site" : "dist/addin" }, { configName }) => {
  if (configName && !configName.includes("addin")) return nodeConfigs();
  // The add-in's plugins take a second to load.
  const { addinConfig } = await import("./scripts/webpack/addin.js");
  return [...nodeConfigs(), addinConfig(deploymentUrl(url), folder)];
};
