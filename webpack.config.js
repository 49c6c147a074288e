import { nodeConfig } from "./scripts/webpack/node.js";

export default () => [nodeConfig()];
