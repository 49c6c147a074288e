import path from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** An absolute path, from one relative to the project's root. */
export function fromRoot(...parts) {
  return path.resolve(ROOT, ...parts);
}
