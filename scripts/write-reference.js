import { writeFileSync } from "node:fs";
import { fromRoot } from "./paths.js";
import { referencePage } from "./reference-page.js";
import { loadReference } from "./reference.js";

writeFileSync(fromRoot("docs/functions.md"), referencePage(await loadReference()));
